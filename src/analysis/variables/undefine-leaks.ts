import type { VFile } from 'vfile';
import type { Facts } from '../source-facts.js';
import { makeItASource, plainIncludesOf } from '../project/plain-includes.js';
import { report } from '../../report/report.js';
import { groupBy } from '../../syntax/maps.js';
import { makeText } from '../../syntax/make-text.js';
import { parseCall, referenceEnd } from '../../syntax/references.js';
import type { Line, Root } from '../../syntax/tree.js';
import { eachLine } from '../../syntax/walk.js';

// On 3.81 an undefined variable is only empty. These warn of those who can tell, and whom mkpp cannot rewrite.

/** The `undefine` that may be in force for a name, if any. */
export type Erasure = (name: string) => { override: boolean } | undefined;

/** A variable that a plain file would treat differently for being empty. */
function noticedIn(tree: Root, erasure: Erasure, { variables }: Facts): string | undefined {
  const settled = new Set<string>();
  let noticed: string | undefined;
  const isErased = (name: string): boolean => !settled.has(name) && erasure(name) !== undefined;
  eachLine(tree, (node, conditional) => {
    const asked = makeText(node).matchAll(/\$[({](?:origin|flavor)\s+([\w.-]+)[)}]/g);
    noticed ??= [...asked].map(([, name = '']) => name).find(isErased);
    if ((node.type !== 'assignment' && node.type !== 'define') || node.name.includes('$')) return;
    const { name, operator = '=', modifiers } = node;
    if (!isErased(name)) return;
    const isStuck = erasure(name)?.override === true && !modifiers.includes('override');
    if (/^[?+]=/.test(operator) || isStuck || variables.exportAll) noticed ??= name;
    else if (!conditional && !('targets' in node && node.targets !== undefined)) settled.add(name);
  });
  return noticed;
}

/** The variable of the environment that a `$(shell …)` or `!=` in this line reads, if it is undefined. */
function readByShell(node: Line, erasure: Erasure): string | undefined {
  const text = makeText(node);
  const commands = [...text.matchAll(/\$[({]shell\s/g)].flatMap(
    ({ index }) => parseCall(text.slice(index, referenceEnd(text, index)))?.args ?? [],
  );
  if (node.type === 'assignment' && node.operator === '!=') commands.push(node.value);
  for (const command of commands) {
    for (const [, name = ''] of command.matchAll(/(?:\$\$\{?|\bprintenv +)([A-Za-z_]\w*)/g))
      if (erasure(name) && !new RegExp(`\\b(unset|for|read) +${name}\\b|\\b${name}=`).test(command))
        return name;
  }
  return undefined;
}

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
