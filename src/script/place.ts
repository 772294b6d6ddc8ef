import type { Site } from '../diagnostics.js';
import type { Span } from '../syntax/references.js';
import { mapTemplate, type Template } from '../syntax/template.js';
import type { Origin, Script } from './types.js';

const sourceLength = (template: Template): number =>
  mapTemplate(
    template,
    (text) => text.replaceAll('$', '$$$$'),
    (reference) => reference,
  ).length;

export function originAt({ origins }: Script, offset: number): Origin | undefined {
  let [low, high] = [0, origins.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((origins[middle]?.offset ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return origins[low];
}

/** Where a part of a script stands in the source, up to the end of its first line. */
export function placeOf(script: Script, { start, end }: Span): Site {
  const origin = originAt(script, start);
  if (!origin) return script;
  const before = script.value.slice(origin.offset, start).split('\n');
  const line = origin.line + before.length - 1;
  const column =
    (before.length > 1 ? script.prefix.length + 1 : origin.column) + sourceLength(before.at(-1) ?? '');
  const width = sourceLength(script.value.slice(start, end).split('\n')[0] ?? '');
  return { position: { start: { line, column }, end: { line, column: column + width } } };
}
