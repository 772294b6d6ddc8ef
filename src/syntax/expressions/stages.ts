import type { BodyText } from '../parser/body.js';
import { asCall } from './search.js';
import type { Call } from './tree.js';
import { referenceEnd } from '../references.js';

// make expands a template once before it reads it as a Makefile. To read it as make will, each `$$` becomes
// `$`, and each reference of that first stage becomes a placeholder: a variable whose name spells the reference
// in hexadecimal, after a lone surrogate, which no decoded file holds.

const tag = '\ud800';

export const placeholderFor = (reference: string): string =>
  `$(${tag}${reference.replace(/[^]/g, (unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'))})`;

/** The first-stage reference that a variable of this name stands for, if it is a placeholder. */
export const firstStageOf = (name: string): string | undefined =>
  /^\ud800[\da-f]*$/.test(name)
    ? name.slice(1).replace(/.{4}/g, (digits) => String.fromCharCode(Number.parseInt(digits, 16)))
    : undefined;

/** A template as make reads it after the first expansion. */
export function unstage(source: string): BodyText {
  const anchors: BodyText['anchors'] = [[0, 0]];
  let text = '';
  let from = 0;
  for (let start = source.indexOf('$'); start >= 0; start = source.indexOf('$', from)) {
    // `$\` before a newline joins the lines with nothing between them.
    const joint = source.startsWith('$\\\n', start)
      ? /^...[ \t]*/s.exec(source.slice(start, start + 200))
      : null;
    const end = joint
      ? start + joint[0].length
      : source[start + 1] === '\n'
        ? start + 1
        : referenceEnd(source, start);
    if (end < 0) break;
    const reference = source.slice(start, end);
    text += source.slice(from, start) + (reference === '$$' ? '$' : placeholderFor(reference));
    from = end;
    anchors.push([text.length, from]);
  }
  return { text: text + source.slice(from), anchors };
}

/** The way back. `write` gives the text for the first-stage reference whose placeholder starts at `offset`. */
export const restage = (
  text: string,
  write: (reference: string, offset: number) => string = (reference) => reference,
): string =>
  text.replace(/\$\((\ud800[\da-f]*)\)|\$/g, (_, name: string | undefined, offset: number) =>
    name === undefined ? '$$' : write(firstStageOf(name) ?? '', offset),
  );

/** The text with only the references that are written for the second stage. A NUL stands for each other `$`. */
export const secondStageOf = (text: string): string =>
  text.replace(/\$\$?/g, (found) => (found === '$' ? '\0' : '$'));

/** Applies `change` to the references of the second stage. */
export const inSecondStage = (text: string, change: (text: string) => string): string =>
  change(secondStageOf(text)).replace(/[$\0]/g, (found) => (found === '$' ? '$$' : '$'));

/** The calls of a function, also those that are written with `$$` for a later stage, each as its own stage reads it. */
export function callsInAnyStage(text: string, name: string): Call[] {
  const calls: Call[] = [];
  for (let at = text.indexOf(name, 2); at >= 0; at = text.indexOf(name, at + 1)) {
    const start = at - 2;
    if (text[start] !== '$') continue;
    let first = start;
    while (text[first - 1] === '$') first--;
    const written = text.slice(start, referenceEnd(text, start));
    const call = asCall(
      first < start ? written.replaceAll(text.slice(first, start + 1), '$') : written,
      name,
    );
    if (call) calls.push(call);
  }
  return calls;
}
