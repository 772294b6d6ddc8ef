import type { Plugin } from 'unified';
import { shellOf } from '../src/analysis/shells.js';
import { report } from '../src/diagnostics.js';
import { contextOf, joinsRecipes } from '../src/script/context.js';
import { placeOf } from '../src/script/place.js';
import { unitsOf } from '../src/script/units.js';
import { stateOf } from '../src/state.js';
import { lineOf } from '../src/syntax/positions.js';
import type { Root } from '../src/syntax/tree.js';
import { rulesOf } from '../src/syntax/walk.js';

/** With a declared version, warns of a here-document that make will break because no pragma governs it. */
export const checkBareHeredocs: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  for (const rule of rulesOf(tree)) {
    const commands = rule.children.filter((line) => line.type === 'command');
    if (!commands.some(({ value }) => value.includes('<<'))) continue;
    const context = contextOf(tree, file);
    if (shellOf(context.facts, rule) === 'foreign') continue;
    for (const { script, lines } of unitsOf(rule, context)) {
      for (const { operator, body, end, stripTabs } of lines[0] === script
        ? []
        : (script.syntax?.heredocs ?? [])) {
        const site = placeOf(script, operator);
        if (!joinsRecipes(context)) {
          report(file, 'heredoc-without-pragma', site, 'make runs each of its lines as a command');
          continue;
        }
        // Under .ONESHELL it works, unless its lines start with something that make takes off.
        const last = body && end !== undefined ? lineOf(placeOf(script, { start: end, end })) : 0;
        const damaged = stripTabs ? /^\t*[ @+-]/ : /^[ \t@+-]/;
        if (
          commands.some(
            (line) => lineOf(line) > lineOf(site) && lineOf(line) < last && damaged.test(line.value),
          )
        ) {
          report(
            file,
            'heredoc-without-pragma',
            site,
            '.ONESHELL strips indentation, @, - and + from its lines',
          );
        }
      }
    }
  }
};
