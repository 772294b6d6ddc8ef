import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { report } from '../../src/report/report.js';
import { forcedStrategy } from '../../src/emit/scripts/choose.js';
import type { Draft } from '../../src/script/build.js';
import { contextOf, pragmasIn, rulesWith, type Context } from '../../src/script/context.js';
import { isIndent, wantsIndent } from '../../src/script/indent.js';
import { heredocPragmaAt } from '../../src/script/place.js';
import { defineText } from '../../src/emit/text-variable.js';
import type { Request } from '../../src/script/types.js';
import { adopt, lacksShell, unitsOf } from '../../src/script/units.js';
import { isShort } from '../../src/analysis/variables/short-values.js';
import { textDefinedBy } from '../../src/analysis/variables/text-variables.js';
import { pragmaArguments, pragmaOn } from '../../src/syntax/parser/pragma-arguments.js';
import { referencesOf } from '../../src/syntax/marked.js';
import type { Pragma, Root, Rule } from '../../src/syntax/tree.js';
import { isDefinition, replaceStatements } from '../../src/syntax/walk.js';
import { isPosix } from '../../src/versions.js';

function checkArguments(file: VFile, pragma: Pragma): void {
  const word = pragmaArguments(pragma).words.find((word) => !isIndent(word));
  if (word !== undefined)
    report(file, 'bad-argument', pragma, 'heredoc', word, '#@heredoc [raw] [indent] [strategy=echo|file]');
}

/** The pragmas that govern the script's here-documents, and whether each one's text may turn out large. */
function governing({ script }: Draft, rule: Rule, { facts, body: owner }: Context): Map<Pragma, boolean> {
  const found = new Map<Pragma, boolean>();
  for (const { operator, body } of script.syntax?.heredocs ?? []) {
    const pragma = heredocPragmaAt(script, operator.start, rule);
    const values = referencesOf(script.value.slice(body?.start, body?.end)).join('');
    // A `define` may be used inside a loop, or by a file that mkpp does not see.
    const isUnknown = owner ? values !== '' : !isShort(values, facts);
    if (pragma) found.set(pragma, found.get(pragma) === true || isUnknown);
  }
  return found;
}

function governRecipe(rule: Rule, context: Context): void {
  const { file } = context;
  const requests = new Map<Pragma, Request>();
  for (const pragma of pragmasIn(rule, 'heredoc')) {
    checkArguments(file, pragma);
    if (wantsIndent(pragma) && isPosix(context.target))
      report(file, 'pragma-needs-gnu', pragma, '#@heredoc indent');
    requests.set(pragma, { pragma, strategy: forcedStrategy(file, pragma) });
  }
  const units = unitsOf(rule, context).filter((unit) => {
    const pragmas = governing(unit, rule, context);
    for (const [pragma, references] of pragmas) {
      const request = requests.get(pragma);
      if (!request) continue;
      // Shared by all the pragma's commands, so that a target has one strategy.
      request.references = request.references === true || references;
      unit.script.requests.push(request);
    }
    return pragmas.size > 0;
  });
  for (const { pragma, references } of requests.values()) {
    if (references === undefined) report(file, 'no-heredoc', pragma);
    else if (lacksShell(units, rule, context)) report(file, 'needs-posix-shell', pragma, 'heredoc');
  }
  adopt(rule, units, context);
}

/** `#@heredoc [raw] [indent]` */
export const heredoc: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  const { children } = tree;
  replaceStatements(tree, (node, index) => {
    if (node.type === 'heredoc') return [];
    if (!isDefinition(node)) return undefined;
    const pragma = pragmaOn(node, 'heredoc');
    if (!pragma || (node.type === 'define' && pragmaOn(node, 'multiline'))) return undefined;
    checkArguments(file, pragma);
    forcedStrategy(file, pragma, true);
    const text = textDefinedBy(node, children[index + 1]);
    if (text) return [defineText(text, context)];
    report(file, 'no-heredoc', pragma);
    return undefined;
  });
  for (const rule of rulesWith(context, 'heredoc')) governRecipe(rule, context);
};
