import type { Span } from '../../syntax/references.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { asWritten, mark, toMarked } from '../../syntax/marked.js';

/** The body of a `$(foreach)` that builds commands, cut around the one that holds a list. All is make text. */
export interface LoopBody {
  /** The whole commands before and after it. */
  head: string;
  tail: string;
  /** Its own text on either side of the reference. The operator that ends it is in neither. */
  before: string;
  after: string;
}

/**
 * Undefined unless the command is a plain one, and `ending` follows every command of the body. Only then does
 * a batch that fails mean for the next batch what it meant for the next command.
 */
export function cutLoopBody(body: string, reference: string, ending: string): LoopBody | undefined {
  const text = toMarked(body);
  const start = text.indexOf(mark(reference));
  const end = start + mark(reference).length;
  const written = (from: number, to?: number): string => asWritten(text.slice(from, to));
  const pipelines = scanShell(text).list.flatMap((item) => item.pipelines);
  const operatorAfter = (index: number): string => {
    const last = pipelines[index]?.commands.at(-1);
    const gap = text.slice(pipelines[index]?.end, pipelines[index + 1]?.start).trim();
    return (last?.kind === 'simple' ? (last.repeats ?? '') : '') + gap;
  };
  if (start < 0 || ending === '&' || pipelines.some((_, index) => operatorAfter(index) !== ending)) {
    return undefined;
  }

  const index = pipelines.findIndex((pipeline) => pipeline.end >= end);
  const { commands: [command, piped] = [], start: from = 0, negated } = pipelines[index] ?? {};
  if (command?.kind !== 'simple' || piped || negated || command.redirects.length) return undefined;
  const isList = (word: Span): boolean => word.start === start && word.end === end;
  if (!command.words.slice(command.repeats ? 0 : 1).some(isList)) return undefined;
  const to = pipelines[index + 1]?.start ?? text.length;
  return {
    head: written(0, from),
    before: written(from, start),
    after: written(end, command.end),
    tail: written(to),
  };
}
