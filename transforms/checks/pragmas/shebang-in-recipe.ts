import { shellAssignments } from '../../../src/analysis/shell/shells.js';
import { pragmasIn, type Context } from '../../../src/script/context.js';
import { pragmaArguments } from '../../../src/syntax/parser/pragma-arguments.js';
import { baseName } from '../../../src/syntax/shell/programs.js';
import type { Rule } from '../../../src/syntax/tree.js';
import { defineCheck } from '../check.js';

/** Whether the recipe runs as one script in that program, with or without the `#!` line. */
function runsIn(program: string, rule: Rule, { facts, oneShell }: Context): boolean {
  const [pragma] = pragmasIn(rule, 'multiline');
  if (pragma && pragmaArguments(pragma).words.length) return true;
  const isShell = shellAssignments(facts).some(({ text }) => facts.variables.resolve(text).includes(program));
  return (pragma !== undefined || oneShell !== 'no') && (program === 'sh' || isShell);
}

export default defineCheck({
  id: 'shebang-in-recipe',
  about: 'A recipe starts with `#!`, as one for the `just` command may. To make, that line is a comment.',
  examples: [
    {
      wrong: 'all:\n\t#!/usr/bin/env bash\n\tprintf hello\n',
      right: '#@multiline bash\nall:\n\tprintf hello\n',
    },
  ],
  statement(node, context) {
    const { rule, report } = context;
    if (node.type !== 'command' || !rule) return;
    const [, command] = /^[ \t@]*#![ \t]*(?:\S*\/env[ \t]+(?:-S[ \t]+)?|\S*\/)(\w.*)/.exec(node.value) ?? [];
    if (!command || node !== rule.children.find(({ type }) => type === 'command')) return;
    if (!runsIn(baseName(command.split(/\s/)[0] ?? ''), rule, context))
      report(
        node,
        'to make, a #! line in a recipe is only a comment',
        `remove it, and put #@multiline ${command.trim()} above the rule`,
      );
  },
});
