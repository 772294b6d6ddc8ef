import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { shellOf } from '../src/analysis/shells.js';
import { report } from '../src/diagnostics.js';
import { forcedStrategy } from '../src/emit/choose.js';
import type { Draft } from '../src/script/build.js';
import { contextOf, pragmasIn, rulesWith, type Context } from '../src/script/context.js';
import { originAt } from '../src/script/place.js';
import { defineText } from '../src/script/text-variable.js';
import type { Request } from '../src/script/types.js';
import { adopt, unitsOf } from '../src/script/units.js';
import { assignmentOpener } from '../src/syntax/parse-heredoc.js';
import { pragmaArguments, pragmaOn } from '../src/syntax/pragma-arguments.js';
import { hasReferences } from '../src/syntax/template.js';
import type { Assignment, Define, Heredoc, Pragma, Root, Rule } from '../src/syntax/tree.js';
import { replaceStatements } from '../src/syntax/walk.js';

function checkArguments(file: VFile, pragma: Pragma): void {
  const [word] = pragmaArguments(pragma).words;
  if (word !== undefined)
    report(file, 'bad-argument', pragma, 'heredoc', word, '#@heredoc [raw] [strategy=echo|file]');
}

/** The pragmas that govern the script's here-documents, and whether each one's text holds references. */
function governing({ script }: Draft, rule: Rule): Map<Pragma, boolean> {
  const found = new Map<Pragma, boolean>();
  for (const { operator, body } of script.syntax?.heredocs ?? []) {
    const origin = script.kind === 'line' ? script.origins[0] : originAt(script, operator.start);
    const pragma = origin?.pragmas?.find(({ name }) => name === 'heredoc') ?? pragmaOn(rule, 'heredoc');
    if (pragma)
      found.set(
        pragma,
        found.get(pragma) === true || hasReferences(script.value.slice(body?.start, body?.end)),
      );
  }
  return found;
}

function governRecipe(rule: Rule, context: Context): void {
  const { file, facts } = context;
  const requests = new Map<Pragma, Request>();
  for (const pragma of pragmasIn(rule, 'heredoc')) {
    checkArguments(file, pragma);
    requests.set(pragma, { pragma, strategy: forcedStrategy(file, pragma) });
  }
  const units = unitsOf(rule, context).filter((unit) => {
    const pragmas = governing(unit, rule);
    for (const [pragma, references] of pragmas) {
      const request = requests.get(pragma);
      if (!request) continue;
      // Shared by all the pragma's commands, so that a target has one strategy.
      request.references = request.references === true || references;
      unit.script.requests.push(request);
    }
    return pragmas.size > 0;
  });
  const lacksShell = shellOf(facts, rule) === 'foreign' && units.some(({ script }) => !script.needsSh);
  for (const { pragma, references } of requests.values()) {
    if (references === undefined) report(file, 'no-heredoc', pragma);
    else if (lacksShell) report(file, 'needs-posix-shell', pragma, 'heredoc');
  }
  adopt(rule, units, context);
}

function assignText(node: Assignment, body: Heredoc, pragma: Pragma, context: Context): Define {
  const lines = body.fault ? [] : body.lines.slice(0, -1);
  const strip = (line: string): string =>
    assignmentOpener(node.value)?.stripTabs ? line.replace(/^\t+/, '') : line;
  return defineText({ node, pragma, raw: pragmaArguments(pragma).raw, lines: lines.map(strip) }, context);
}

/** `#@heredoc [raw]` */
export const heredoc: Plugin<[], Root> = () => (tree, file) => {
  const { children } = tree;
  replaceStatements(tree, (node, index) => {
    if (node.type === 'heredoc') return [];
    if (node.type !== 'assignment' && node.type !== 'define') return undefined;
    const pragma = pragmaOn(node, 'heredoc');
    if (!pragma) return undefined;
    checkArguments(file, pragma);
    forcedStrategy(file, pragma, true);
    const body = children[index + 1];
    if (node.type === 'assignment' && body?.type === 'heredoc') {
      return [assignText(node, body, pragma, contextOf(tree, file))];
    }
    if (node.type === 'define') {
      const lines = node.value.split('\n').slice(0, -1);
      return [defineText({ node, pragma, lines, raw: pragmaArguments(pragma).raw }, contextOf(tree, file))];
    }
    report(file, 'no-heredoc', pragma);
    return undefined;
  });
  for (const rule of rulesWith(tree, file, 'heredoc')) governRecipe(rule, contextOf(tree, file));
};
