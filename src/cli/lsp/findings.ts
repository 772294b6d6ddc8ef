import type { VFileMessage } from 'vfile-message';
import { DiagnosticSeverity, type Diagnostic, type TextEdit } from 'vscode-languageserver';
import { severityOf } from '../../report/report.js';
import { Ranges } from './ranges.js';

/** A message in the protocol's terms. */
export interface Finding {
  diagnostic: Diagnostic;
  fixes: { title: string; edit: TextEdit }[];
  allowable: boolean;
}

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

function findingOf(message: VFileMessage, ranges: Ranges): Finding {
  const { place, reason, note, ruleId, source, url, fixes = [], allowable = false } = message;
  return {
    diagnostic: {
      range: ranges.of(place),
      severity: severities[severityOf(message)],
      message: note ? `${reason}\nhint: ${note}` : reason,
      code: ruleId,
      source,
      ...(url && { codeDescription: { href: url } }),
    },
    fixes: fixes.map((fix) => ({
      title: fix.title,
      edit: { range: ranges.of(fix.place), newText: fix.text },
    })),
    allowable,
  };
}

export function findingsOf(messages: VFileMessage[], source: string | Uint8Array): Finding[] {
  if (!messages.length) return [];
  const ranges = new Ranges(source);
  return messages.map((message) => findingOf(message, ranges));
}
