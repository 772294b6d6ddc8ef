import type { Plugin } from 'unified';
import { shellAssignments } from '../../src/analysis/shell/shells.js';
import { report } from '../../src/report/report.js';
import { contextOf, pragmasIn, type Context } from '../../src/script/context.js';
import { baseName } from '../../src/syntax/interpreters.js';
import { pragmaArguments } from '../../src/syntax/pragma-arguments.js';
import type { Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';

/** Whether the recipe runs as one script in that program, with or without the `#!` line. */
function runsIn(program: string, rule: Rule, { facts, oneShell }: Context): boolean {
  const [pragma] = pragmasIn(rule, 'multiline');
  if (pragma && pragmaArguments(pragma).words.length) return true;
  const isShell = shellAssignments(facts).some(({ text }) => facts.variables.resolve(text).includes(program));
  return (pragma !== undefined || oneShell !== 'no') && (program === 'sh' || isShell);
}

/** Warns of a recipe that starts with `#!`, as one for the `just` command may. To make that line is a comment. */
export const checkShebangs: Plugin<[], Root> = () => (tree, file) => {
  for (const rule of rulesOf(tree)) {
    const first = rule.children.find((line) => line.type === 'command');
    const [, command] =
      /^[ \t@]*#![ \t]*(?:\S*\/env[ \t]+(?:-S[ \t]+)?|\S*\/)(\w.*)/.exec(first?.value ?? '') ?? [];
    if (first && command && !runsIn(baseName(command.split(/\s/)[0] ?? ''), rule, contextOf(tree, file)))
      report(file, 'shebang-in-recipe', first, command.trim());
  }
};
