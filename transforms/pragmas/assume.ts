import type { Plugin } from 'unified';
import { explain, stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';
import { pragmasOf } from '../../src/analysis/source-facts.js';

/** `#@assume plain-values`, in this file or in another that every make which reads this one reads too. */
export const assume: Plugin<[], Root> = () => (tree, file) => {
  const state = stateOf(file);
  const own = pragmasOf(tree, file, 'assume');
  const isInherited = state.member?.builds.every(({ plainValues }) => plainValues);
  state.plainValues = own.length > 0 || isInherited === true;
  const reason = 'scripts that hold references are joined too';
  for (const pragma of own)
    explain(file, pragma, { target: '', construct: '#@assume', strategy: 'none', reason });
};
