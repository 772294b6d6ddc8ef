import type { Span } from '../syntax/references.js';
import type { Item, ShellSyntax } from '../syntax/shell/types.js';
import { eachCommand, type Place } from '../syntax/shell/visit.js';
import type { Marked } from '../syntax/marked.js';
import { insertAt, replacing } from './edits.js';
import type { Edit } from './types.js';

/** The items from this one to the end of its line: what a `-` covers in a plain recipe. */
function restOfLine(text: Marked, { list, item }: Place): Item[] {
  const items = [item];
  for (let index = list.indexOf(item) + 1; index < list.length; index++) {
    const [previous, next] = [list[index - 1], list[index]];
    if (!previous || !next || /(?<!\\)\n/.test(text.slice(previous.end, next.start))) break;
    items.push(next);
  }
  return items.filter(({ background }) => !background);
}

function ignoreItem(item: Item): Edit[] {
  const last = item.pipelines.at(-1)?.commands.at(-1);
  // A `$(foreach …;)` ends in its own `;`, and may be empty.
  if (last?.kind === 'simple' && last.repeats)
    return [insertAt(item.start, '{ :; '), insertAt(item.end, ' } || :;')];
  return [insertAt(item.end, ' || :')];
}

/** Drops the `@`, `-` and `+` that start the commands of a script, and has `-` ignore a failure. */
export function laterPrefixes(
  text: Marked,
  syntax: ShellSyntax,
): { edits: Edit[]; ignored: Span[]; plus: boolean } {
  const prefixes = syntax.prefixes.filter(({ start, end }) => end > start);
  const holds = (character: string): Span[] =>
    prefixes.filter(({ start, end }) => text.slice(start, end).includes(character));
  const edits = prefixes.map((prefix) => replacing(prefix, ''));
  const ignored: Span[] = [];

  const starts = new Set(holds('-').map(({ end }) => end));
  eachCommand(starts.size ? syntax.list : [], (command, place) => {
    const whole = starts.delete(place.pipeline.start) ? place.pipeline : undefined;
    const part = whole ?? (starts.delete(command.start) ? command : undefined);
    if (!part) return;
    const items = part.start === place.item.start ? restOfLine(text, place) : undefined;
    edits.push(
      ...(items?.flatMap(ignoreItem) ?? [insertAt(part.start, '{ '), insertAt(part.end, ' || :; }')]),
    );
    ignored.push(...(items ?? [part]).map(({ start, end }) => ({ start, end })));
  });
  return { edits, ignored, plus: holds('+').length > 0 };
}
