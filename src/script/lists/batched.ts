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
import { allReferences, asReference, childrenOf, mentionsIn } from '../../syntax/expressions/search.js';
import type { Expression } from '../../syntax/expressions/tree.js';
import { splitWords } from '../../syntax/references.js';
import { invocationsOf } from '../../syntax/shell/programs.js';
import { endingOf } from '../../syntax/shell/repeats.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { eachCommand } from '../../syntax/shell/visit.js';
import type { ShellCommand } from '../../syntax/shell/types.js';
import { trim } from '../../syntax/blanks.js';
import { asWritten, toMarked } from '../../syntax/marked.js';
import type { Rule } from '../../syntax/tree.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { writtenIn, type Holder, type ListSite } from './sites.js';
import { eachWord, wordVariable } from './through.js';

// The command that each batch runs, seen through the variables that stand in it.

/** One thing that the command may expand to. */
interface Expansion {
  command: ShellCommand;
  /** Shell syntax that a variable brings, and that must not happen once a batch. */
  repeated?: string | undefined;
}

/** The command's words on either side of the list, as make text. */
function wordsAround(holder: Holder, site: ListSite): [before: string, after: string] {
  const side = (from: number, to: number): string =>
    holder.command.words
      .filter(({ start, end }) => end >= from && start <= to)
      .map(({ start, end }) => writtenIn(holder, { start: Math.max(start, from), end: Math.min(end, to) }))
      .join(' ');
  return [side(0, site.start), side(site.end, holder.command.end)];
}

function read(expansion: string): Expansion[] {
  const text = toMarked(expansion);
  const at = text.indexOf(eachWord);
  let [readings, hasMoved]: [Expansion[], boolean] = [[], false];
  eachCommand(scanShell(text, { prefixes: true }).list, (command, { pipeline }) => {
    hasMoved ||= command.end < at && command.words[0]?.value === 'cd';
    if (command.start > at || command.end < at) return;
    const overwrite = command.redirects.find(
      ({ operator, target }) => /^>\|?$/.test(operator) && !target.text.startsWith('/dev/'),
    );
    const repeated = overwrite
      ? asWritten(text.slice(overwrite.start, overwrite.end))
      : pipeline.commands.length > 1
        ? '|'
        : hasMoved
          ? 'cd'
          : undefined;
    readings = [{ command, repeated }];
  });
  return readings;
}

/** Reports a command whose result depends on getting the whole list at once. */
export function checkBatchedCommand(
  holder: Holder,
  site: ListSite,
  rule: Rule,
  { file, facts }: Context,
): void {
  const targets = splitWords(rule.targets);
  const expand = (text: string): string[] => expansionsOf(facts.variables, text, targets);
  const [before, after] = wordsAround(holder, site);
  const source = before + (site.through ?? eachWord) + after;
  // An `$(if)` around the list has a branch without it.
  const readings = expand(source)
    .filter((text) => text.includes(eachWord))
    .flatMap(read);
  const invocations = readings.flatMap(({ command }) => invocationsOf(command).slice(0, 1));
  const names = [...targets, ...expand(rule.targets).flatMap(splitWords)];
  const outputs = readings.map(({ command }) => sharedOutput(command, names));
  const output = outputs.find(Boolean);
  const changed =
    invocations.map(changedByBatches).find(Boolean) ??
    readings.map(({ command }) => command.words[0]?.text ?? '').find(actsOnShell);
  const repeated = readings.find((reading) => reading.repeated)?.repeated;

  const place = (): ReturnType<typeof placeOf> => placeOf(holder.script, holder.command);
  const spelling = listFileSpelling(invocations[0]?.tool ?? '', writtenIn(holder, site));
  // Where only some of a variable's values hold the option, the source may be right.
  if (output && outputs.every(Boolean)) report(file, 'batched-output', place(), output, spelling);
  else if (output ?? changed)
    report(file, 'batch-changes-result', place(), output ?? changed ?? '', spelling);
  else if (repeated) report(file, 'batched-syntax', place(), repeated);
  else if (before && !expand(site.parts.words).every((text) => takesOneCommand(text.replaceAll('\n', ' ')))) {
    report(file, 'batched-syntax', place());
  }
}

/** Whether each word of the list comes out as one word, which is no command of its own. */
const staysWords = ({ through = eachWord, spreads }: ListSite): boolean =>
  !spreads &&
  !/[;&]/.test(through) &&
  mentionsIn(through).every(({ kind, name }) =>
    kind === 'function' ? name !== 'foreach' : name === wordVariable,
  );

const isSpaced = ({ type, source }: Expression['parts'][number]): boolean =>
  type === 'literal' && /[ \t]/.test(source);

/** As in `$(TESTS:%=./%;)`, where a batch may end after any word. */
const isCommandEach = (text: string): boolean =>
  asReference(text)
    ? endingOf(text) !== undefined &&
      !allReferences(text)
        .flatMap(childrenOf)
        .some(({ parts }) => parts.some(isSpaced))
    : splitWords(text).every((word) => word.endsWith(';'));

/** Whether the list stands where the shell looks for a command. */
export function startsCommand(holder: Holder, site: ListSite, variables: Variables): boolean {
  if (holder.command.kind !== 'simple' || !site.isArgument || !site.isEarly) return false;
  const [before, after] = wordsAround(holder, site);
  const words = splitWords(before.replace(/(?<=\s)["']$/, '')).filter(
    (word) => !asReference(word) || bringsPrefix(variables, word) !== 'only',
  );
  // `env $(SETTINGS) cmd` has its command after the list.
  if (words.length && /[^\s"']/.test(after)) return false;
  return (
    !words.length ||
    expansionsOf(variables, words.join(' '), []).every((text) => trim(text) && awaitsCommand(text))
  );
}

/** Whether the list's first word is the command, so that each later batch would run one of the others. */
export const holdsCommand = (holder: Holder, site: ListSite, variables: Variables): boolean =>
  !site.obstacle &&
  staysWords(site) &&
  startsCommand(holder, site, variables) &&
  !expansionsOf(variables, site.parts.words, []).every((text) => trim(text) && isCommandEach(trim(text)));
