import type { Point, Position } from 'unist';
import { VFile } from 'vfile';
import { addAllowance, hasAllowance, versionTested } from './allowances.js';
import { catalogue, isRuleId } from './catalogue.js';
import { requireVersion, stateOf, type State } from './state.js';

// A body is compiled as a file of its own. What is said about it belongs to the file that holds it.

export interface Body {
  text: string;
  inBody: NonNullable<State['inBody']>;
  /** A point of the body, in the text that holds it. */
  outward: (point: Point) => Point;
  /** Make text of the body, as that text spells it. */
  respell: (text: string) => string;
  /** The body stands inside a make conditional. */
  conditional: boolean;
}

export function fileForBody(outer: VFile, { text, inBody, outward }: Body): VFile {
  const file = new VFile(text);
  const state = stateOf(outer);
  const toSource = (point: Point): Point => (state.toSource ?? ((same) => same))(outward(point));
  const { target, needs, prelude, epilogue, facts, shellTexts, plainValues, usesPragmas, lint } = state;
  file.data.mkpp = {
    target,
    needs,
    prelude,
    epilogue,
    facts,
    shellTexts,
    plainValues,
    usesPragmas,
    lint,
    inBody,
    toSource,
    allowances: new Map(),
    explanations: [],
  };
  return file;
}

/** Moves a body's messages, explanations and needs to the file that holds it. */
export function adoptFindings(
  outer: VFile,
  file: VFile,
  { inBody, outward, respell, conditional }: Body,
): void {
  const [state, inner] = [stateOf(outer), stateOf(file)];
  const lineOutside = (line: number): number => outward({ line, column: 2 }).line;
  for (const [key, ranges] of inner.allowances)
    for (const { first, last } of ranges)
      addAllowance(outer, key, { first: lineOutside(first), last: lineOutside(last) });
  inner.allowances = state.allowances;
  if (!conditional) requireVersion(outer, inner.needs);
  for (const row of inner.explanations)
    state.explanations.push({
      ...row,
      line: lineOutside(row.line),
      target: respell(row.target),
      reason: respell(row.reason),
    });

  for (const { place, ruleId = '', reason, note = '', fatal, fixes } of file.messages) {
    const position: Position | undefined =
      place && 'start' in place ? { start: outward(place.start), end: outward(place.end) } : undefined;
    const level = isRuleId(ruleId) ? catalogue[ruleId].level : 'error';
    if (level !== 'error' && hasAllowance(outer, ruleId, position)) continue;
    if (level === 'portability' && hasAllowance(outer, versionTested, position)) continue;
    const hasOwnLine = ruleId === 'duplicate-pragma' || ruleId === 'unterminated-heredoc';
    const words = respell(
      hasOwnLine ? reason.replace(/(?<=on line )\d+/, (line) => String(lineOutside(Number(line)))) : reason,
    );
    const message = outer.message(words, { place: position, ruleId, source: 'mkpp' });
    message.note = respell(note);
    message.allowable = level !== 'error';
    // In a template, a fix would have to know of both stages.
    if (inBody.canned)
      message.fixes = fixes?.map((fix) => ({
        ...fix,
        place: { start: outward(fix.place.start), end: outward(fix.place.end) },
      }));
    message.fatal = fatal && !(level === 'portability' && conditional);
  }
}
