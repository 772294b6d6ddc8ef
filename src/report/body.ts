import type { Point, Position } from 'unist';
import { VFile } from 'vfile';
import { addAllowance } from './allowances.js';
import { addMessage } from './report.js';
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
  // These hold for the file and its bodies alike.
  const { target, needs, prelude, epilogue, shortForms, facts, shellTexts } = state;
  const { plainValues, usesPragmas, lint, checks, checksRecipes } = state;
  file.data.mkpp = {
    inBody,
    toSource,
    allowances: new Map(),
    explanations: [],
    target,
    needs,
    prelude,
    epilogue,
    shortForms,
    facts,
    shellTexts,
    plainValues,
    usesPragmas,
    lint,
    checks,
    checksRecipes,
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

  const moved = ({ start, end }: Position): Position => ({ start: outward(start), end: outward(end) });
  /** A value is text, or an object such as a `NewerUse`, which tells `what` it is about. */
  const respelt = (value: unknown): unknown =>
    typeof value === 'string'
      ? respell(value)
      : typeof value === 'object' && value && 'what' in value
        ? { ...value, what: respelt(value.what) }
        : value;
  for (const { kind, place, reason, note = '', fatal, fixes, values } of file.messages) {
    const site = {
      position: place && 'start' in place ? moved(place) : undefined,
      conditional: conditional || !fatal,
      // In a template, a fix would have to know of both stages.
      fixes: inBody.canned ? fixes?.map((fix) => ({ ...fix, place: moved(fix.place) })) : undefined,
    };
    if (kind) addMessage(outer, kind, site, [respell(reason), respell(note)], values?.map(respelt));
  }
}
