import type { Node, Point } from 'unist';
import type { VFile } from 'vfile';
import { lineOf } from '../syntax/positions.js';
import type { Rewrite } from '../syntax/rewrites.js';
import { joinContinuations } from '../syntax/blanks.js';
import type { Statement } from '../syntax/tree.js';
import { compareVersions, oldestVersion, targetFor, type Target } from '../versions.js';

/** What was done about one pragma or lowered construct. */
export interface Explanation {
  line: number;
  /** The rule's targets or the variable's name; empty for what concerns the whole file. */
  target: string;
  /** `#@heredoc`, `.ONESHELL` … */
  construct: string;
  /** `joined`, `echo`, `file`, `foreach`, `define`, `lowered` or `none`. */
  strategy: string;
  reason: string;
}

/** What the plugins tell each other about one file. A higher floor adds its fields by declaration merging. */
export interface State {
  target: Target;
  /** The oldest GNU make that can run what has been written so far. */
  needs: string;
  /** By rule id, the lines on which `#@allow` accepts it. */
  allowances: Map<string, { first: number; last: number }[]>;
  /** Lines for the top of the file. */
  prelude: Statement[];
  /** Lines for its end. */
  epilogue: Statement[];
  /** By helper, whether every use so far can do with its short form. */
  shortForms: Map<string, boolean>;
  /** Set where the tree is the body of a `define`, or the text of an `$(eval …)`. */
  inBody?: { name: string; canned: boolean; stages: number; carriesOn?: boolean };
  /** `#@assume plain-values` holds. */
  plainValues?: boolean;
  /** The file has a pragma. */
  usesPragmas?: boolean;
  /** The file is a Makefile and no source; mkpp may have written it. */
  lint?: 'plain' | 'generated';
  /** In a body, where one of its points stands in the file. */
  toSource?: (point: Point) => Point;
  explanations: Explanation[];
  rewrites?: Rewrite[];
}

declare module 'vfile' {
  interface DataMap {
    mkpp: State;
  }
}

export const stateOf = (file: VFile): State =>
  (file.data.mkpp ??= {
    target: targetFor(oldestVersion, false),
    needs: oldestVersion,
    allowances: new Map(),
    prelude: [],
    epilogue: [],
    shortForms: new Map(),
    explanations: [],
  });

export function explain(file: VFile, node: Pick<Node, 'position'>, row: Omit<Explanation, 'line'>): void {
  const { construct, strategy, reason } = row;
  const target = joinContinuations(row.target);
  stateOf(file).explanations.push({ line: lineOf(node), target, construct, strategy, reason });
}

export function requireVersion(file: VFile, version: string): void {
  const state = stateOf(file);
  if (version !== state.needs && compareVersions(version, state.needs) > 0) state.needs = version;
}
