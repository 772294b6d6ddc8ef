import { defaultFlags } from '../analysis/shells.js';
import { stateOf } from '../report/state.js';
import { assignment } from '../syntax/build.js';
import { isPosix } from '../versions.js';
import type { Context } from '../script/context.js';

/** Gives .SHELLFLAGS the value that it starts with from 3.82 on, for `+=` and for mkpp's own commands. */
export function useDefaultFlags({ file, facts, target }: Context): void {
  const { prelude } = stateOf(file);
  if (prelude.some((node) => node.type === 'assignment' && node.name === '.SHELLFLAGS')) return;
  prelude.push(assignment('.SHELLFLAGS', isPosix(target) ? '=' : '?=', defaultFlags(facts)));
}
