import type { VFile } from 'vfile';
import { namesAskedAbout } from '../../../src/analysis/rules/survey.js';
import type { Facts } from '../../../src/analysis/source-facts.js';
import { makeItASource, plainIncludesOf } from '../../../src/analysis/project/plain/plain-includes.js';
import { report } from '../../../src/report/report.js';
import { groupBy } from '../../../src/syntax/maps.js';
import { commandsRunBy, makeText } from '../../../src/syntax/expressions/make-text.js';
import type { Line, Root } from '../../../src/syntax/tree.js';
import { eachLine, isDefinition } from '../../../src/syntax/walk.js';
import { environmentReads } from '../../../src/analysis/shell/environment.js';

// On 3.81 a lowered `undefine` leaves an empty variable. A plain included file or a `$(shell …)` can tell the
// difference, and mkpp cannot rewrite those, so it warns.

/** The `undefine` that may be in force for a name, if any. */
export type Erasure = (name: string) => { override: boolean } | undefined;

/** A variable that a plain file would treat differently for being empty. */
function noticedIn(tree: Root, erasure: Erasure, { variables }: Facts): string | undefined {
  const settled = new Set<string>();
  let noticed: string | undefined;
  const isErased = (name: string): boolean => !settled.has(name) && erasure(name) !== undefined;
  eachLine(tree, (node, conditional) => {
    noticed ??= namesAskedAbout(makeText(node)).find((name) => !name.includes('$') && isErased(name));
    if (!isDefinition(node) || node.name.includes('$')) return;
    const { name, operator = '=', modifiers } = node;
    if (!isErased(name)) return;
    const isStuck = erasure(name)?.override === true && !modifiers.includes('override');
    if (/^[?+]=/.test(operator) || isStuck || variables.exportAll) noticed ??= name;
    else if (!conditional && !('targets' in node && node.targets !== undefined)) settled.add(name);
  });
  return noticed;
}

/** The variable of the environment that a `$(shell …)` or `!=` in this line reads, if it is undefined. */
const readByShell = (node: Line, erasure: Erasure): string | undefined =>
  commandsRunBy(node)
    .flatMap(({ source }) => [...environmentReads(source).keys()])
    .find(erasure);

/** Gives a check for each line of the file, to be made with what is undefined at that line. */
export function leakChecker(
  file: VFile,
  facts: Facts,
): (node: Line, erasure: Erasure, first: string) => void {
  const includes = groupBy(plainIncludesOf(file, facts), ({ node }): Line => node);
  return (node, erasure, first) => {
    for (const include of includes.get(node) ?? []) {
      const { found } = include;
      const name = found ? noticedIn(found.tree, erasure, facts) : first;
      if (!name) continue;
      const [what, variable, orSet] = name.includes('$')
        ? ['`undefine` of a computed name', 'that variable', '']
        : [`\`undefine ${name}\``, name, `; or give ${name} its value above this line`];
      const why = `on make 3.81, ${found?.path ?? 'a file that mkpp has not read'} takes ${variable} for defined and empty`;
      report(file, 'inexact-lowering', node, what, why, makeItASource(include) + orSet);
      break;
    }
    const name = readByShell(node, erasure);
    if (name === undefined) return;
    const why = `on make 3.81 this command still gets ${name} from the environment`;
    report(
      file,
      'inexact-lowering',
      node,
      `\`undefine ${name}\``,
      why,
      `start the command with \`unset ${name};\``,
    );
  };
}
