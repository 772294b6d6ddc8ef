import {
  makeItASource,
  plainIncludesOf,
  type PlainInclude,
} from '../../analysis/project/plain/plain-includes.js';
import type { Facts } from '../../analysis/source-facts.js';
import { isPlainValue, usesIn } from '../../analysis/variables/plain-values.js';
import { Variables } from '../../analysis/variables/variables.js';
import { report } from '../../report/report.js';
import { onceEach } from '../../syntax/maps.js';
import type { ShellSyntax } from '../../syntax/shell/types.js';
import type { Line } from '../../syntax/tree.js';
import { eachLine, isDefinition } from '../../syntax/walk.js';
import type { Context } from '../context.js';
import type { Script } from '../types.js';

// Only sources change the output, so a value in a plain include cannot keep a script from being joined.

/** The facts with the assignments of the plain includes added, and the include that holds each of those. */
function withIncludes(facts: Facts): { facts: Facts; homes: Map<Line, PlainInclude> } {
  const variables = new Variables();
  const homes = new Map<Line, PlainInclude>();
  for (const { node, conditional, file } of facts.variables.all()) variables.add(node, conditional, file);
  for (const include of plainIncludesOf(facts.file, facts)) {
    if (!include.found) continue;
    eachLine(include.found.tree, (node, conditional) => {
      if (!isDefinition(node)) return;
      variables.add(node, conditional, facts.file);
      homes.set(node, include);
    });
  }
  return { facts: { ...facts, variables }, homes };
}

const gathered = onceEach(withIncludes);

/** Warns if a plain include breaks the promise under which a script is joined. */
export function checkIncludedValues(script: Script, syntax: ShellSyntax, context: Context): void {
  if (!context.plainValues) return;
  const { facts, homes } = gathered(context.facts);
  for (const use of homes.size ? usesIn(syntax) : []) {
    const value = facts.variables.find(use.source, ({ node }) => homes.has(node));
    const include = value && homes.get(value.node);
    if (!include || isPlainValue(use, context.body, facts, ({ grammar }) => grammar !== 'unknown')) continue;
    report(context.file, 'unplain-value', script, use.source, makeItASource(include));
    return;
  }
}
