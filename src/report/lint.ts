import type { VFile } from 'vfile';
import type { VFileMessage } from 'vfile-message';
import { describeTarget, since, type Feature } from '../versions.js';
import { report, type Site } from './report.js';
import { stateOf } from './state.js';
import { groupBy } from '../syntax/maps.js';

// What is said of a plain Makefile. Nothing is lowered in it, so what mkpp could lower is an error too.

const adopt = 'run mkpp --init, and mkpp lowers it';

/** The edit that does without a feature, where that is a small one. */
const byHand: Partial<Record<Feature, string>> = {
  oneshell: 'remove it, and end each recipe line but the last with ; \\',
  shellflags: 'remove it, and start each recipe line with set and those flags',
  recipeprefix: 'remove it, and start recipe lines with a tab',
  'shell-assignment': 'write NAME := $(shell COMMAND)',
  'posix-assignment': 'write :=',
  'define-operator': 'remove a plain =, or assign the text on a line after the define',
  'hash-in-function': 'set `hash := \\#` and write $(hash)',
  'blank-expansion': 'put $(strip …) round the call',
};

/** For a use that mkpp lowers in a source. `gnu` stands for what every GNU make has. */
export function reportLowerable(file: VFile, site: Site, what: string, feature: Feature | 'gnu'): void {
  const { lint, target } = stateOf(file);
  if (lint !== 'plain') return;
  if (feature === 'gnu') {
    report(file, 'gnu-only', site, what, adopt);
    return;
  }
  const instead = [byHand[feature], adopt].filter(Boolean).join('; or ');
  report(file, 'too-new', site, what, since(feature), describeTarget(target), instead);
}

/** For what GNU's 3.81 does right and Apple's may not. Whether that shows depends on the commands that run. */
export function reportForApple(file: VFile, site: Site, effect: string, fix: string): void {
  if (stateOf(file).lint === 'plain') report(file, 'apple-make', site, effect, `${fix}; or ${adopt}`);
}

/** These say how well a lowering would go, and so concern only a source. */
const aboutLowering = new Set([
  ...['cannot-lower', 'inexact-lowering', 'unquotable-value', 'unreached-include'],
  ...['included-setting', 'uncertain-setting', 'missing-version', 'empty-input'],
]);

function verdictOn({ note = '' }: VFileMessage, beside: VFileMessage[]): string {
  const [refusal, doubt] = ['cannot-lower', 'inexact-lowering'].map((id) =>
    beside.find(({ ruleId }) => ruleId === id),
  );
  if (refusal) return `mkpp cannot lower this use, because ${refusal.reason.replace(/^.*?lowered: /, '')}`;
  if (!note.includes(adopt)) return 'mkpp cannot lower it';
  return `mkpp could lower it${doubt ? ', but not exactly' : ''}`;
}

/** Words the messages for a file that is not going to be rewritten. */
export function rewordForLint(file: VFile): void {
  const byLine = groupBy(file.messages, ({ line }) => line);
  file.messages = file.messages.filter(({ ruleId = '' }) => !aboutLowering.has(ruleId));
  for (const message of file.messages) {
    message.reason = message.reason.replace('the output is for', 'this Makefile is for');
    if (message.ruleId === 'too-new' || message.ruleId === 'gnu-only') {
      const verdict = verdictOn(message, byLine.get(message.line) ?? []);
      message.reason += `; ${verdict}`;
      if (verdict.includes('cannot')) message.note = message.note?.replace(`${adopt}; or `, '');
    } else if (message.ruleId === 'heredoc-without-pragma') {
      message.note = `run mkpp --init, and ${message.note ?? ''}`;
      message.fixes = undefined;
    }
    message.message = message.reason;
  }
}
