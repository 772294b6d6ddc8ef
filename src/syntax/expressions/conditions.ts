import { joinContinuations } from '../blanks.js';
import type { Conditional } from '../tree.js';
import { asCall } from './search.js';

/** The two sides of `(A,B)` or `"A" "B"`; none if it has neither form. */
function sidesOf(test: string): string[] {
  if (!test.startsWith('('))
    return /^(["'])(.*?)\1\s*(["'])(.*)\3$/.exec(test)?.filter((_, at) => at === 2 || at === 4) ?? [];
  // make splits them as it does the arguments of a function that takes two.
  const [left, right] = asCall(`$(join ${test.slice(1)}`)?.args ?? [];
  return left && right ? [left.source.trimEnd(), right.source.trimStart()] : [];
}

/** A conditional's test, as a comparison of two pieces of make text. `ifdef X` is that `$(X)` differs from nothing. */
export interface Comparison {
  sides: string[];
  holdsIfEqual: boolean;
}

/** Undefined for `endif`, and for an `else` with no test. */
export function comparisonOf({ keyword, value }: Conditional): Comparison | undefined {
  const line = joinContinuations(keyword === 'else' ? value : `${keyword} ${value}`);
  const [, negated, kind, rest = ''] = /^if(n?)(eq|def)\s*(.*)/.exec(line) ?? [];
  if (!kind) return undefined;
  return kind === 'def'
    ? { sides: [`$(${rest})`, ''], holdsIfEqual: !!negated }
    : { sides: sidesOf(rest), holdsIfEqual: !negated };
}
