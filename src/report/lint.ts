import type { VFile } from 'vfile';
import { groupBy } from '../syntax/maps.js';
import { describeTarget, type Feature } from '../versions.js';
import { catalogue, type RuleId } from './catalogue.js';
import { report, wordedFrom, type Site } from './report.js';
import { byAdopting, type NewerUse } from './messages/portability.js';
import { stateOf } from './state.js';

// What is said of a plain Makefile. Nothing is lowered in it, so what mkpp could lower is an error too.

/** The edit that does without a feature, where that is a small one. */
const byHand: Partial<Record<Feature, string>> = {
  oneshell:
    'remove it, and move each script to a file of its own, or join simple commands with && and a backslash',
  shellflags: 'remove it, and start each recipe line with set and those flags',
  recipeprefix: 'remove it, and start recipe lines with a tab',
  'shell-assignment': 'write NAME := $(shell COMMAND)',
  'posix-assignment': 'write :=',
  'define-operator': 'remove a plain =, or assign the text on a line after the define',
  'hash-in-function': 'set `hash := \\#` and write $(hash)',
  'blank-expansion': 'put $(strip …) round the call',
};

/** For a use that the declared make lacks. */
export function reportNewer(file: VFile, site: Site, use: Omit<NewerUse, 'make'>): void {
  const { lint, target } = stateOf(file);
  const lowering = use.lowering ?? (lint && 'none');
  report(file, use.feature === 'gnu' ? 'gnu-only' : 'too-new', site, {
    ...use,
    make: describeTarget(target),
    lowering,
  });
}

/** For one that mkpp lowers in a source. */
export function reportLowerable(file: VFile, site: Site, what: string, feature: Feature | 'gnu'): void {
  const instead = feature === 'gnu' ? undefined : byHand[feature];
  if (stateOf(file).lint === 'plain') reportNewer(file, site, { what, feature, instead, lowering: 'exact' });
}

/** For what GNU's 3.81 does right and Apple's may not. Whether that shows depends on the commands that run. */
export function reportForApple(file: VFile, site: Site, effect: string, fix: string): void {
  if (stateOf(file).lint === 'plain') report(file, 'apple-make', site, effect, `${fix}; or ${byAdopting}`);
}

/** These say how well a lowering would go, and so concern only a source. */
const aboutLowering = new Set<string | undefined>([
  'cannot-lower',
  'inexact-lowering',
  'unreached-include',
  'missing-version',
  'empty-input',
] satisfies RuleId[]);

/** A lowering finds its obstacles after the use has been reported. This gives each use what was found on its line. */
export function finishLint(file: VFile): void {
  const byLine = groupBy(file.messages, ({ line }) => line);
  file.messages = file.messages.filter(({ ruleId }) => !aboutLowering.has(ruleId));
  for (const message of file.messages) {
    const [use] = wordedFrom(message, 'too-new') ?? wordedFrom(message, 'gnu-only') ?? [];
    if (!use) continue;
    const beside = byLine.get(message.line) ?? [];
    const [, why] = beside.map((other) => wordedFrom(other, 'cannot-lower')).find(Boolean) ?? [];
    if (why !== undefined) use.lowering = { why };
    else if (use.lowering === 'exact' && beside.some(({ ruleId }) => ruleId === 'inexact-lowering'))
      use.lowering = 'inexact';
    else continue;
    [message.reason, message.note] = catalogue['too-new'].word(use);
    message.message = message.reason;
  }
}
