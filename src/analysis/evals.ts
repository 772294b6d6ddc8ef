import { makeText } from '../syntax/make-text.js';
import { parseStatement } from '../syntax/parse-statement.js';
import { within } from '../syntax/positions.js';
import { mentionsIn, parseCall, referenceEnd } from '../syntax/references.js';
import type { Root } from '../syntax/tree.js';
import type { Site } from '../report/report.js';
import type { Facts } from './facts.js';
import type { Value } from './variables.js';

/** An `$(eval …)` that gives make more than an assignment to read. */
export interface Eval extends Site {
  argument: string;
  /** The variables whose text it may read as makefile lines. */
  templates: Value[];
}

export function evalsIn(tree: Root, facts: Facts): Eval[] {
  const evals: Eval[] = [];
  for (const node of tree.children) {
    if (
      !('value' in node) ||
      !node.value.includes('eval') ||
      ('name' in node && node.name.startsWith('mkpp.'))
    )
      continue;
    const text = makeText(node);
    for (const { name, kind, start } of mentionsIn(text)) {
      const reference =
        kind === 'function' && name === 'eval' ? text.slice(start, referenceEnd(text, start)) : '';
      const argument = parseCall(reference)?.args[0];
      if (argument === undefined || parseStatement(argument, '\t').type === 'assignment') continue;
      const templates = [...facts.variables.reach(argument).names].flatMap((inner) =>
        facts.variables.values(inner),
      );
      evals.push({
        position: within(node, text.slice(0, start), reference.split('\n')[0] ?? ''),
        argument,
        templates,
      });
    }
  }
  return evals;
}

/** The lines on which the `define`s start that some `$(eval …)` reads. */
export const templateLines = (evals: Eval[]): Set<number> =>
  new Set(evals.flatMap(({ templates }) => templates.map(({ line }) => line)));
