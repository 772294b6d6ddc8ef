import type { Point, Position } from 'unist';
import type { Variables } from '../../analysis/variables/variables.js';
import { replaceReferences } from '../../syntax/expressions/rewrite.js';
import { plainName } from '../../syntax/expressions/search.js';
import { asWritten } from '../../syntax/marked.js';
import type { Span } from '../../syntax/references.js';
import { firstStageOf } from '../../syntax/expressions/stages.js';
import type { ShellText } from './shell-text.js';
import type { Script } from '../types.js';
import { align, type IndexedText } from './align.js';
import { fillingsOf, holdsSyntax, standIn, type Filling } from './fill.js';
import { pathsThrough } from './paths.js';

type ShellReading = Omit<ShellText, 'dialect' | 'errexit' | 'allows'>;

/** A part of the script's text, and where it starts in a reading. */
interface Piece extends Span {
  at: number;
  texts: [string, string];
  isFilled: boolean;
}

function piecesOf(value: string, path: Span[], fillings: Filling[]): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  const add = ({ start, end }: Span, filled?: [string, string]): void => {
    const texts = filled ?? [value.slice(start, end), value.slice(start, end)];
    if (texts[0]) pieces.push({ start, end, at, texts, isFilled: filled !== undefined });
    at += texts[0].length;
  };
  let next = 0;
  for (const run of path) {
    let from = run.start;
    for (let filling; (filling = fillings[next]) && filling.start < run.end; next++) {
      if (filling.start < from) continue;
      add({ start: from, end: filling.start });
      add(filling, filling.texts);
      from = filling.end;
    }
    add({ start: from, end: run.end });
  }
  return pieces;
}

function placeIn(pieces: Piece[], points: (Point | undefined)[], part: Span): Position | undefined {
  const first = pieces.findLast(({ at }) => at <= part.start);
  const last = pieces.findLast(({ at }) => at <= Math.max(part.start, part.end - 1));
  if (!first || !last) return undefined;
  const inside = (piece: Piece, offset: number): number =>
    Math.min(piece.start + offset - piece.at, piece.end);
  // A finding with no width points at the start of something longer, such as a command.
  if (first === last && first.isFilled && (part.end > part.start || part.start > first.at)) return undefined;
  const start = points[first.isFilled ? first.start : inside(first, part.start)];
  const end = points[last.isFilled ? last.end : inside(last, part.end)];
  return start && { start, end: end ?? start };
}

/** A reference as its author wrote it, although a template's first stage has a placeholder here. */
const spelling = (reference: string): string => firstStageOf(plainName(reference) ?? '') ?? reference;

/** Whether make text holds a word, other than as the name of one of make's variables. */
const holdsWord = (text: string, word: string): boolean =>
  text.includes(word) &&
  replaceReferences(text, ({ type }) => (type === 'call' ? undefined : ' '))
    .split(/\W/)
    .includes(word);

/** A script as its shell will see it: once, or once for each way through its make conditionals. */
export function readingsOf(
  script: Script,
  source: IndexedText,
  variables: Variables,
  targets: string[],
): ShellReading[] {
  const { value } = script;
  const fillings = fillingsOf(script, variables, targets);
  const sources = [...new Set(fillings.flatMap((filling) => filling.source ?? []))];
  const filled = [...new Set([...sources, ...fillings.flatMap(({ expansions }) => expansions)])];
  const isUnseen = fillings.some(({ isUnseenCode }) => isUnseenCode);
  const hidesSyntax = isUnseen || filled.some((text) => holdsSyntax(text));
  const rests = fillings.flatMap(({ rest }) => rest ?? []);
  let points: (Point | undefined)[] | undefined;

  return pathsThrough(script).map((path) => {
    const pieces = piecesOf(value, path, fillings);
    const text = (index: 0 | 1): string => pieces.map(({ texts }) => texts[index]).join('');
    const otherBranches = path.map(({ end }, index) => value.slice(end, path[index + 1]?.start));
    const elsewhere = [...filled, ...[...rests, ...otherBranches].map(asWritten)];
    return {
      readings: [text(0), text(1)],
      hidesSyntax,
      shares: (name) =>
        isUnseen ||
        name.includes('MKPP') ||
        variables.isExported(name) ||
        elsewhere.some((other) => holdsWord(other, name)),
      placeOf: (part) => placeIn(pieces, (points ??= align(script, source)), part),
      restore: (message) =>
        message.replace(standIn, (whole, one?: string, other?: string) =>
          spelling(sources[Number(one ?? other)] ?? whole),
        ),
    };
  });
}
