import type { Position } from 'unist';
import type { VFile } from 'vfile';
import { catalogue, type RuleId } from './catalogue.js';
import type { Wording } from './rules/entry.js';
import { stateOf } from './state.js';

export function isAllowed(file: VFile, id: RuleId, place: Position | undefined): boolean {
  const line = place?.start.line ?? 0;
  return (
    stateOf(file)
      .allowances.get(id)
      ?.some(({ first, last }) => first <= line && line <= last) ?? false
  );
}

export interface Site {
  position?: Position | undefined;
  /** Inside a make conditional. */
  conditional?: boolean;
}

/** Adds a vfile message, with the hint as its `note`. The run goes on, so that every fault is found. */
export function report<Id extends RuleId>(
  file: VFile,
  id: Id,
  { position, conditional = false }: Site,
  ...args: Parameters<(typeof catalogue)[Id]['word']>
): void {
  const { level, word } = catalogue[id];
  if (level !== 'error' && isAllowed(file, id, position)) return;
  const [reason, hint] = (word as (...values: typeof args) => Wording)(...args);
  const message = file.message(reason, { place: position, ruleId: id, source: 'mkpp' });
  message.note = hint;
  message.fatal = level === 'error' || (level === 'portability' && !conditional);
}
