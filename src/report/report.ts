import type { Position } from 'unist';
import type { VFile } from 'vfile';
import type { VFileMessage } from 'vfile-message';
import { hasAllowance, isVersionTested, systemTested } from './allowances.js';
import { catalogue, type RuleId } from './catalogue.js';
import type { Level, Wording } from './messages/entry.js';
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
    kind?: Kind;
    /** What its words were made from. Read them with `wordedFrom`. */
    values?: unknown[];
  }
}

export interface Site {
  fixes?: Fix[] | undefined;
  position?: Position | undefined;
  /** Inside a make conditional. */
  conditional?: boolean;
}

/** What is the same for all the messages with one rule id. */
export interface Kind {
  id: string;
  level: Level;
  /** Inside a test of `MAKE_VERSION` it is not reported, as a portability error is not. */
  isAboutVersions?: boolean | undefined;
  /** Nor is this inside a test of the system. */
  isAboutSystems?: boolean | undefined;
}

/** Adds a vfile message, with the hint as its `note`, unless it is accepted there. The run goes on after it. */
export function addMessage(
  file: VFile,
  kind: Kind,
  { position, conditional = false, fixes }: Site,
  [reason, hint]: Wording,
  values?: unknown[],
): void {
  const { id, level, isAboutVersions = level === 'portability' } = kind;
  if (level !== 'error' && hasAllowance(file, id.toLowerCase(), position)) return;
  if (isAboutVersions && isVersionTested(file, position)) return;
  if (kind.isAboutSystems && hasAllowance(file, systemTested, position)) return;
  const message = file.message(reason, { place: position, ruleId: id, source: 'mkpp' });
  Object.assign(message, { note: hint, fixes, allowable: level !== 'error', kind, values });
  // For vfile, a message that is neither an error nor a warning has no `fatal`.
  message.fatal =
    level === 'note' ? undefined : level === 'error' || (level === 'portability' && !conditional);
}

/** Adds one of the catalogue's messages. */
export function report<Id extends RuleId>(
  file: VFile,
  id: Id,
  site: Site,
  ...values: Parameters<(typeof catalogue)[Id]['word']>
): void {
  const { level, word } = catalogue[id];
  addMessage(file, { id, level }, site, (word as (...given: typeof values) => Wording)(...values), values);
}

/** What `report` was given for a message, if that is of this rule. */
export const wordedFrom = <Id extends RuleId>(message: VFileMessage, id: Id) =>
  message.ruleId === id ? (message.values as Parameters<(typeof catalogue)[Id]['word']>) : undefined;

export const severityOf = ({ fatal }: VFileMessage): 'error' | 'warning' | 'note' =>
  fatal ? 'error' : fatal === false ? 'warning' : 'note';
