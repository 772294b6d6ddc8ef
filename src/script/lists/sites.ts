import type { Script } from '../types.js';
import type { Span } from '../../syntax/references.js';
import type { ReferenceUse, ShellCommand } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf, type Place } from '../../syntax/shell/visit.js';
import { locate, type IsList, type Located } from './locate.js';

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

/** Adds the one reference of `next` to the end of a site. */
function extend(site: Site, next: Site, source: string): void {
  const [first, second] = site.uses;
  site.words = `${second ? site.words : (first?.source ?? '')} ${source}`;
  site.obstacle ??= next.obstacle;
  if (site.spreads === true || next.spreads)
    site.obstacle ??= 'a function makes several words of each, beside another list';
  site.through = site.spreads = undefined;
  site.end = next.end;
  site.uses.push(...next.uses);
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
      if (isAdjacent && last.isArgument === isArgument) extend(last, site, use.source);
      else sites.push(site);
    }
  }
  return sites;
}
