import type { Plugin } from 'unified';
import { perProject } from '../../src/analysis/source-facts.js';
import { getsLinesUnstripped, shellOf } from '../../src/analysis/shell/shells.js';
import { report } from '../../src/report/report.js';
import { contextOf, joinsRecipes, type Context } from '../../src/script/context.js';
import { placeOf } from '../../src/script/place.js';
import { unitsOf } from '../../src/script/units.js';
import { stateOf } from '../../src/report/state.js';
import { parsePragma } from '../../src/syntax/parse-statement.js';
import { lineOf } from '../../src/syntax/positions.js';
import type { Root, Rule } from '../../src/syntax/tree.js';
import { pragmaLines, rulesOf } from '../../src/syntax/walk.js';

function checkRule(rule: Rule, context: Context): void {
  const { file } = context;
  const commands = new Map(
    rule.children.flatMap((line) => (line.type === 'command' ? [[lineOf(line), line.value] as const] : [])),
  );
  for (const { script, lines } of unitsOf(rule, context)) {
    if (lines[0] === script) continue;
    for (const { operator, end, stripTabs } of script.syntax?.heredocs ?? []) {
      const { position } = placeOf(script, operator);
      const start =
        lines[0]?.type === 'command' && !lines[0].inline && !joinsRecipes(context)
          ? lines[0].position?.start
          : rule.position?.start;
      const fix = start && { title: 'Add #@heredoc', place: { start, end: start }, text: '#@heredoc\n' };
      const site = { position, fixes: fix && !context.canned ? [fix] : undefined };
      if (!joinsRecipes(context)) {
        report(file, 'heredoc-without-pragma', site, 'make runs each of its lines as a command');
        continue;
      }
      // Under .ONESHELL it works, unless its lines start with something that make takes off.
      const last = end === undefined ? 0 : lineOf(placeOf(script, { start: end, end }));
      const damaged = stripTabs ? /^\t*[ @+-]/ : /^[ \t@+-]/;
      if (shellOf(context.facts, rule) !== 'posix' || getsLinesUnstripped(context.facts)) continue;
      let line = lineOf(site) + 1;
      while (line < last && !damaged.test(commands.get(line) ?? '')) line++;
      if (line < last)
        report(
          file,
          'heredoc-without-pragma',
          site,
          '.ONESHELL strips indentation, @, - and + from its lines',
        );
    }
  }
}

const hasPragma = perProject(
  (facts) =>
    facts.trees.some((tree) => pragmaLines(tree).length > 0) ||
    facts.variables
      .names()
      .some((name) =>
        facts.variables
          .values(name)
          .some(({ text }) => text.includes('#@') && text.split('\n').some(parsePragma)),
      ),
);

/** Warns of a here-document that make will break because it has no pragma. A project that has none at all is left alone. */
export const checkBareHeredocs: Plugin<[], Root> = () => (tree, file) => {
  const { target, usesPragmas } = stateOf(file);
  for (const rule of rulesOf(tree)) {
    if (!rule.children.some((line) => line.type === 'command' && line.value.includes('<<'))) continue;
    const context = contextOf(tree, file);
    if (!target.declared && !usesPragmas && !hasPragma(context.facts)) return;
    if (shellOf(context.facts, rule) !== 'foreign') checkRule(rule, context);
  }
};
