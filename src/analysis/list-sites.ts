import type { Script } from '../script/types.js';
import type { Span } from '../syntax/references.js';
import type { ReferenceUse, ShellCommand } from '../syntax/shell/types.js';
import { eachCommand, wordsOf, type Place } from '../syntax/shell/visit.js';
import { locate, type IsList, type Located } from './lists.js';

// Where a list stands in the commands of a script.

export interface Holder {
  script: Script;
  command: ShellCommand;
  place: Place;
}

export function holdersIn(script: Script): Holder[] {
  const holders: Holder[] = [];
  eachCommand(script.syntax?.list ?? [], (command, place) => holders.push({ script, command, place }));
  return holders;
}

/** The references among a command's arguments. Its name is not one, unless a function builds commands. */
export function argumentReferences({ command }: Holder): string[] {
  if (command.kind !== 'simple' && command.kind !== 'for') return [];
  const sources: string[] = [];
  for (const word of command.words) {
    const isName = word === command.words[0] && command.kind === 'simple' && !command.repeats;
    for (const { source } of word.references)
      if (!isName || /^\$[({](foreach|if)\s/.test(source)) sources.push(source);
  }
  return sources;
}

export interface Site extends Span, Located {
  /** The references that it is made of. */
  uses: ReferenceUse[];
  /** Among the command's words, not in an assignment, a redirection or a test. */
  isArgument: boolean;
}

function joinSites(left: Site, right: Site): Site {
  const spelled = ({ uses }: Site): string => uses.map(({ source }) => source).join(' ');
  const spreads = left.spreads === true || right.spreads === true;
  return {
    start: left.start,
    end: right.end,
    uses: [...left.uses, ...right.uses],
    isArgument: left.isArgument,
    words: `${spelled(left)} ${spelled(right)}`,
    obstacle:
      left.obstacle ??
      right.obstacle ??
      (spreads ? 'a function makes several words of each, beside another list' : undefined),
  };
}

/** Each run of adjacent references to the list in one command. */
export function sitesIn({ script, command }: Holder, isList: IsList): Site[] {
  const sites: Site[] = [];
  const takesWords = command.kind === 'simple' || command.kind === 'for';
  const repeats = command.kind === 'simple' && command.repeats !== undefined;
  for (const word of wordsOf(command)) {
    for (const use of word.references) {
      const found = locate(use.source, isList, repeats);
      if (!found) continue;
      const isArgument = takesWords && command.words.includes(word) && !use.nested;
      const { words, through, spreads, obstacle } = found;
      const site: Site = {
        start: use.start,
        end: use.end,
        words,
        through,
        spreads,
        obstacle,
        uses: [use],
        isArgument,
      };
      const last = sites.at(-1);
      const isAdjacent = last && /^([ \t]|\\\n)+$/.test(script.value.slice(last.end, use.start));
      if (isAdjacent && last.isArgument === isArgument) sites[sites.length - 1] = joinSites(last, site);
      else sites.push(site);
    }
  }
  return sites;
}
