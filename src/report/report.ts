import type { Position } from 'unist';
import type { VFile } from 'vfile';
import { hasAllowance, isVersionTested } from './allowances.js';
import { catalogue, type RuleId } from './catalogue.js';
import type { Wording } from './rules/entry.js';
import { stateOf } from './state.js';

/** Whether `#@allow` accepts one of mkpp's rules, or one of ShellCheck's codes, at this place. */
export const isAllowed = (file: VFile, id: RuleId | `SC${number}`, place: Position | undefined): boolean =>
  hasAllowance(file, id.toLowerCase(), place);

/** The line of a node, for the words of a message. A body counts its own lines; the reader sees the file's. */
export function sourceLine(file: VFile, { position }: Site): number {
  const start = position?.start ?? { line: 0, column: 1 };
  return (stateOf(file).toSource?.(start) ?? start).line;
}

/** One replacement in the source that does what the hint says. */
export interface Fix {
  title: string;
  place: Position;
  text: string;
}

declare module 'vfile-message' {
  interface VFileMessage {
    /** Alternatives, where the fix is mechanical. */
    fixes?: Fix[] | undefined;
    /** `#@allow` accepts its rule. */
    allowable?: boolean;
  }
}

export interface Site {
  fixes?: Fix[] | undefined;
  position?: Position | undefined;
  /** Inside a make conditional. */
  conditional?: boolean;
}

/** Adds a vfile message, with the hint as its `note`. The run goes on, so that every fault is found. */
export function report<Id extends RuleId>(
  file: VFile,
  id: Id,
  { position, conditional = false, fixes }: Site,
  ...args: Parameters<(typeof catalogue)[Id]['word']>
): void {
  const { level, word } = catalogue[id];
  if (level !== 'error' && isAllowed(file, id, position)) return;
  if (level === 'portability' && isVersionTested(file, position)) return;
  const [reason, hint] = (word as (...values: typeof args) => Wording)(...args);
  const message = file.message(reason, { place: position, ruleId: id, source: 'mkpp' });
  message.note = hint;
  message.fixes = fixes;
  message.allowable = level !== 'error';
  message.fatal = level === 'error' || (level === 'portability' && !conditional);
}
