import {
  actsOnShell,
  awaitsCommand,
  changedByBatches,
  listFileSpelling,
  sharedOutput,
  takesOneCommand,
} from '../../analysis/recipes/known-commands.js';
import { expansionsOf } from '../../analysis/variables/expansions.js';
import { bringsPrefix } from '../../analysis/recipes/prefixes.js';
import type { Variables } from '../../analysis/variables/variables.js';
import { report } from '../../report/report.js';
import { isReference, mentionsIn, splitWords, type Span } from '../../syntax/references.js';
import { endingOf } from '../../syntax/shell/repeats.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { eachCommand, type Place } from '../../syntax/shell/visit.js';
import type { ShellCommand } from '../../syntax/shell/types.js';
import { asWritten, toTemplate, trim, type Template } from '../../syntax/template.js';
import type { Rule } from '../../syntax/tree.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { batch, batchVariable } from './locate.js';
import { sourceOf, type Holder, type Site } from './sites.js';

// The command that each batch runs, seen through the variables that stand in it.

/** One thing that the command may expand to. */
interface Reading {
  words: string[];
  /** Shell syntax that a variable brings, and that must not happen once a batch. */
  repeated?: string | undefined;
}

/** The command's words on either side of the list, as make text. */
function sidesOf(holder: Holder, site: Site): [before: string, after: string] {
  const side = (from: number, to: number): string =>
    holder.command.words
      .filter(({ start, end }) => end >= from && start <= to)
      .map(({ start, end }) => sourceOf(holder, { start: Math.max(start, from), end: Math.min(end, to) }))
      .join(' ');
  return [side(0, site.start), side(site.end, holder.command.end)];
}

function repeatedIn(text: Template, command: ShellCommand, { pipeline }: Place): string | undefined {
  const written = ({ start, end }: Span): string => asWritten(text.slice(start, end));
  const overwrites = command.redirects
    .map(written)
    .find((one) => /^\d*>\|?[ \t]*(?!\/dev\/)[^>& \t]/.test(one));
  if (overwrites) return overwrites;
  if (pipeline.commands.length > 1) return '|';
  return /(^|[\s;&(@])cd\s/.test(text.slice(0, command.start)) ? 'cd' : undefined;
}

function read(expansion: string): Reading {
  const text = toTemplate(expansion);
  const at = text.indexOf(batch);
  let reading: Reading = { words: [] };
  eachCommand(scanShell(text, { prefixes: true }).list, (command, place) => {
    if (command.start > at || command.end < at) return;
    const words = command.words.map(({ start, end }) => asWritten(text.slice(start, end)));
    reading = { words, repeated: repeatedIn(text, command, place) };
  });
  return reading;
}

/** Reports a command whose result depends on getting the whole list at once. */
export function checkBatchedCommand(holder: Holder, site: Site, rule: Rule, { file, facts }: Context): void {
  const targets = splitWords(rule.targets);
  const expand = (text: string): string[] => expansionsOf(facts.variables, text, targets);
  const [before, after] = sidesOf(holder, site);
  const source = before + (site.through ?? batch) + after;
  // An `$(if)` around the list has a branch without it.
  const readings = expand(source)
    .filter((text) => text.includes(batch))
    .map(read);
  const names = [...targets, ...expand(rule.targets).flatMap(splitWords)];
  const outputs = readings.map(({ words }) => sharedOutput(words, names));
  const output = outputs.find(Boolean);
  const changed = readings
    .map(({ words }) => changedByBatches(words) ?? words.slice(0, 1).find(actsOnShell))
    .find(Boolean);
  const repeated = readings.find((reading) => reading.repeated)?.repeated;

  const place = (): ReturnType<typeof placeOf> => placeOf(holder.script, holder.command);
  const spelling = listFileSpelling(readings[0]?.words ?? [], sourceOf(holder, site));
  // Where only some of a variable's values hold the option, the source may be right.
  if (output && outputs.every(Boolean)) report(file, 'batched-output', place(), output, spelling);
  else if (output ?? changed)
    report(file, 'batch-changes-result', place(), output ?? changed ?? '', spelling);
  else if (repeated) report(file, 'batched-syntax', place(), repeated);
  else if (before && !expand(site.words).every((text) => takesOneCommand(text.replaceAll('\n', ' ')))) {
    report(file, 'batched-syntax', place());
  }
}

/** Whether each word of the list comes out as one word, which is no command of its own. */
const staysWords = ({ through = batch, spreads }: Site): boolean =>
  !spreads &&
  !/[;&]/.test(through) &&
  mentionsIn(through).every(({ kind, name }) =>
    kind === 'function' ? name !== 'foreach' : name === batchVariable,
  );

/** As in `$(TESTS:%=./%;)`, where a batch may end after any word. */
const isCommandEach = (text: string): boolean =>
  isReference(text)
    ? endingOf(text) !== undefined && !/[ \t]/.test(text.replace(/\$[({][a-z]+ +/g, ''))
    : splitWords(text).every((word) => word.endsWith(';'));

/** Whether the list stands where the shell looks for a command. */
export function startsCommand(holder: Holder, site: Site, variables: Variables): boolean {
  if (holder.command.kind !== 'simple' || !site.isArgument || !site.isEarly) return false;
  const [before, after] = sidesOf(holder, site);
  const words = splitWords(before.replace(/(?<=\s)["']$/, '')).filter(
    (word) => !isReference(word) || bringsPrefix(variables, word) !== 'only',
  );
  // `env $(SETTINGS) cmd` has its command after the list.
  if (words.length && /[^\s"']/.test(after)) return false;
  return (
    !words.length ||
    expansionsOf(variables, words.join(' '), []).every(
      (text) => trim(text) && awaitsCommand(splitWords(text)),
    )
  );
}

/** Whether the list's first word is the command, so that each later batch would run one of the others. */
export const holdsCommand = (holder: Holder, site: Site, variables: Variables): boolean =>
  !site.obstacle &&
  staysWords(site) &&
  startsCommand(holder, site, variables) &&
  !expansionsOf(variables, site.words, []).every((text) => trim(text) && isCommandEach(trim(text)));
