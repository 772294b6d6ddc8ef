import type { Span } from '../../syntax/references.js';
import { nesting } from '../../syntax/walk.js';
import type { Script } from '../types.js';

// A script with make conditionals is several scripts: all its branches together need not even parse.

const mostPaths = 16;

interface Branch {
  outer: Branch | undefined;
  /** The first branch of the same conditional. */
  first?: Branch;
}

/** The runs of lines between the conditionals' markers, each with its innermost branch. */
function runsOf({ value, conditionals }: Script): (Span & { branch: Branch | undefined })[] {
  const runs = [];
  let branch: Branch | undefined;
  let start = 0;
  for (const [count, { index, 0: marker }] of [...value.matchAll(/^#\0%\d+\0\n?/gm)].entries()) {
    runs.push({ start, end: index, branch });
    start = index + marker.length;
    const conditional = conditionals[count];
    const change = conditional ? nesting(conditional) : 0;
    if (change > 0) branch = { outer: branch };
    else if (change < 0) branch = branch?.outer;
    else if (branch) branch = { outer: branch.outer, first: branch.first ?? branch };
  }
  return [...runs, { start, end: value.length, branch }];
}

function outwards(innermost: Branch | undefined): Branch[] {
  const branches = [];
  for (let branch = innermost; branch; branch = branch.outer) branches.push(branch);
  return branches;
}

/** Ways through the conditionals that between them take every branch, each as the parts of the text that it has. */
export function pathsThrough(script: Script): Span[][] {
  const runs = runsOf(script);
  const left = new Set(runs);
  const paths: Span[][] = [];
  while (left.size && paths.length < mostPaths) {
    /** For each conditional, known by its first branch, the one that is taken. */
    const taken = new Map<Branch, Branch>();
    const take = (run: (typeof runs)[number]): boolean => {
      const branches = outwards(run.branch);
      if (branches.some((branch) => (taken.get(branch.first ?? branch) ?? branch) !== branch)) return false;
      for (const branch of branches) taken.set(branch.first ?? branch, branch);
      return true;
    };
    for (const run of left) if (take(run)) left.delete(run);
    paths.push(runs.filter(take));
  }
  return paths;
}
