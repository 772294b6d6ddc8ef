import type { Position } from 'unist';
import type { VFileMessage } from 'vfile-message';
import { allowFix, parse, type Fix, type Root } from '../src/index.js';

/** A message, as both the list and the editor show it. */
export interface Finding {
  severity: 'error' | 'warning' | 'note';
  place: Position;
  reason: string;
  hint: string;
  ruleId: string;
  fixes: Fix[];
}

export const severityOf = ({ fatal }: VFileMessage): Finding['severity'] =>
  fatal ? 'error' : fatal === false ? 'warning' : 'note';

export function findingsOf(messages: VFileMessage[], source: string): Finding[] {
  let tree: Root | undefined;
  return messages.map((message) => {
    const { place: at = { line: 1, column: 1 }, reason, note = '', ruleId = '', fixes = [] } = message;
    const place = 'start' in at ? at : { start: at, end: at };
    const allow = message.allowable ? [allowFix((tree ??= parse(source)), ruleId, place.start.line)] : [];
    return { severity: severityOf(message), place, reason, hint: note, ruleId, fixes: [...fixes, ...allow] };
  });
}
