import type { Plugin } from 'unified';
import { getsLinesUnstripped, shellOf } from '../../src/analysis/shells.js';
import { report } from '../../src/report/report.js';
import { contextOf, joinsRecipes, type Context } from '../../src/script/context.js';
import { placeOf } from '../../src/script/place.js';
import { unitsOf } from '../../src/script/units.js';
import { stateOf } from '../../src/report/state.js';
import { lineOf } from '../../src/syntax/positions.js';
import type { Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';

function checkRule(rule: Rule, context: Context): void {
  const { file } = context;
  const commands = new Map(
    rule.children.flatMap((line) => (line.type === 'command' ? [[lineOf(line), line.value] as const] : [])),
  );
  for (const { script, lines } of unitsOf(rule, context)) {
    if (lines[0] === script) continue;
    for (const { operator, end, stripTabs } of script.syntax?.heredocs ?? []) {
      const site = placeOf(script, operator);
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

/** With a declared version, warns of a here-document that make will break because no pragma governs it. */
export const checkBareHeredocs: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  for (const rule of rulesOf(tree)) {
    if (!rule.children.some((line) => line.type === 'command' && line.value.includes('<<'))) continue;
    const context = contextOf(tree, file);
    if (shellOf(context.facts, rule) !== 'foreign') checkRule(rule, context);
  }
};
