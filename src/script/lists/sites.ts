import type { Script } from '../types.js';
import type { Span } from '../../syntax/references.js';
import type { ReferenceUse, ShellCommand } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf, type Place } from '../../syntax/shell/visit.js';
import { asCall } from '../../syntax/expressions/search.js';
import { asWritten, referencesWithin } from '../../syntax/marked.js';
import { locate, type IsList, type Located } from './locate.js';
import { plainParts } from './through.js';

// Where a list stands in the commands of a script.

export interface Holder {
  script: Script;
  command: ShellCommand;
  place: Place;
  /** A `-` above it ignores its failure. */
  isIgnored: boolean;
  /** Where the script has its first `$(eval …)` and its last `wait`. */
  landmarks: { firstEval: number; lastWait: number };
}

export const writtenIn = ({ script }: Holder, { start, end }: Span): string =>
  asWritten(script.value.slice(start, end));

export function holdersIn(script: Script): Holder[] {
  const holders: Holder[] = [];
  const references = referencesWithin(script.value);
  const firstEval = references.find(({ source }) => asCall(source, 'eval'))?.start ?? Infinity;
  const landmarks = { firstEval, lastWait: -1 };
  const ignored = new Uint8Array(script.ignored.length && script.value.length);
  for (const { start, end } of script.ignored) ignored.fill(1, start, end);
  eachCommand(script.syntax?.list ?? [], (command, place) => {
    const holder = { script, command, place, landmarks, isIgnored: ignored[command.start] === 1 };
    if (command.words[0]?.value === 'wait') landmarks.lastWait = command.start;
    holders.push(holder);
  });
  return holders;
}

/** The references among a command's arguments. Its name is not one, unless a function builds commands. */
export function argumentReferences({ command }: Holder): string[] {
  if (command.kind !== 'simple' && command.kind !== 'for') return [];
  const sources: string[] = [];
  for (const word of command.words) {
    const isName = word === command.words[0] && command.kind === 'simple' && !command.repeats;
    for (const { source } of word.references)
      if (!isName || asCall(source, 'foreach', 'if')) sources.push(source);
  }
  return sources;
}

export interface ListSite extends Span, Located {
  /** The references that it is made of. */
  uses: ReferenceUse[];
  /** Among the command's words, not in an assignment, a redirection or a test. */
  isArgument: boolean;
  /** Among the first few words, where the command's name may be. */
  isEarly: boolean;
  /** Its first word starts before it, or its last ends after it. */
  joined: { before: boolean; after: boolean };
}

/** Enough for `$(Q) sudo env A=1 B=2 sh -e -c`. */
const earlyWords = 10;

/** Adds the one reference of `next`, and the gap before it, to the end of a site. */
function extend(site: ListSite, next: ListSite, text: string): void {
  const [first, second] = site.uses;
  site.parts = plainParts((second ? site.parts.words : (first?.source ?? '')) + text);
  site.obstacle ??= next.obstacle;
  if (site.spreads === true || next.spreads)
    site.obstacle ??= [
      'a function makes several words of each, beside another list',
      'give each list a command of its own',
    ];
  site.through = site.spreads = undefined;
  site.end = next.end;
  site.joined.after = next.joined.after;
  site.uses.push(...next.uses);
}

/** Each run of adjacent references to the list in one command. */
export function sitesIn({ script, command }: Holder, isList: IsList): ListSite[] {
  const sites: ListSite[] = [];
  const takesWords = command.kind === 'simple' || command.kind === 'for';
  const repeats = command.kind === 'simple' && command.repeats !== undefined;
  const args = new Set(takesWords ? command.words : []);
  for (const word of wordsOf(command)) {
    for (const use of word.references) {
      const found = locate(use.source, isList, repeats);
      if (!found) continue;
      const isArgument = args.has(word) && !use.nested;
      const isEarly = use.start < (command.words[earlyWords]?.start ?? Infinity);
      const joined = { before: word.start < use.start, after: word.end > use.end };
      const site: ListSite = {
        start: use.start,
        end: use.end,
        uses: [use],
        isArgument,
        isEarly,
        joined,
        ...found,
      };
      const last = sites.at(-1);
      const gap = last ? script.value.slice(last.end, use.start) : '';
      if (last?.isArgument === isArgument && /^([ \t]|\\\n)*$/.test(gap))
        extend(last, site, (gap && ' ') + use.source);
      else sites.push(site);
    }
  }
  return sites;
}
