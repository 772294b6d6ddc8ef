import type { Node } from 'unist';
import type { VFile } from 'vfile';
import { describeTarget, isPosix, mustLower, since, type Feature } from '../versions.js';
import { isVersionTested } from './allowances.js';
import { isAllowed, report, type Site } from './report.js';
import { explain, stateOf } from './state.js';

/** Whether the output is for a GNU make that lacks the feature. */
export function gnuLacks(file: VFile, feature: Feature): boolean {
  const { target } = stateOf(file);
  return mustLower(target, feature) && !isPosix(target);
}

/** Under `#@allow too-new` or a version test, the author has taken the older makes in hand. */
export const staysAsWritten = (file: VFile, { position }: Pick<Node, 'position'>): boolean =>
  isAllowed(file, 'too-new', position) || isVersionTested(file, position);

/** Why one use of a feature cannot be lowered, and the way round with what that gives up. */
export type Obstacle = [why: string, fix: string];

export function refuse(file: VFile, site: Site, feature: Feature, what: string, [why, fix]: Obstacle): void {
  report(file, 'cannot-lower', site, what, why, `${fix}; or declare #@make-version ${since(feature)}`);
}

/** For a use that is lowered, or left as it is, and may then differ from what a current make does. */
export function warnInexact(
  file: VFile,
  site: Site,
  feature: Feature,
  what: string,
  [why, fix]: Obstacle,
): void {
  report(file, 'inexact-lowering', site, what, why, `${fix}; or declare #@make-version ${since(feature)}`);
}

export function explainLowered(
  file: VFile,
  node: Node,
  target: string,
  construct: string,
  reason: string,
): void {
  explain(file, node, { target, construct, strategy: 'lowered', reason });
}

/** The same, where the reason is what the declared make does. */
export function noteLowered(file: VFile, node: Node, target: string, construct: string, how: string): void {
  explainLowered(file, node, target, construct, `${describeTarget(stateOf(file).target)} ${how}`);
}
