import type { Plugin } from 'unified';
import { shellOf } from '../../src/analysis/shells.js';
import { contextOf } from '../../src/script/context.js';
import { insertAt, replacing } from '../../src/script/edits.js';
import type { Script } from '../../src/script/types.js';
import { adopt, unitsOf } from '../../src/script/units.js';
import type { TextVariable } from '../../src/analysis/text-variables.js';
import { callOn, mentionsIn, plainName, type Span } from '../../src/syntax/references.js';
import type { ReferenceUse } from '../../src/syntax/shell/types.js';
import { eachCommand, wordsOf } from '../../src/syntax/shell/visit.js';
import { mark, referencesWithin } from '../../src/syntax/template.js';
import type { Define, Root } from '../../src/syntax/tree.js';
import { replaceStatements, rulesOf } from '../../src/syntax/walk.js';

type Variables = Map<string, TextVariable>;

function inQuotes(holder: string, { quote }: ReferenceUse): string {
  if (quote === 'double') return `\${${holder}}`;
  return quote === 'single' ? `'"$${holder}"'` : `"$${holder}"`;
}

function runAsScript(script: Script, holder: string, variable: TextVariable, isWholeLine: boolean): string {
  if (variable.runsMake) script.recursion ??= 'jobserver';
  if (isWholeLine) script.flags.literal += variable.runnable?.flags ?? '';
  if (variable.interpreter) return `${variable.interpreter} "$${holder}"`;
  // Inside a #@multiline it shares that script's shell, as its lines would.
  return script.errexit ? `eval "$${holder}"` : `(set -e; eval "$${holder}")`;
}

/** The text goes into a shell variable first: that is safe in every quoting, and keeps its newlines. */
function quoteInCommands(script: Script, variables: Variables, run: Set<Define>): void {
  const list = script.syntax?.list ?? [];
  let count = 0;
  eachCommand(list, (command, { top }) => {
    for (const use of wordsOf(command).flatMap(({ references }) => references)) {
      const variable = variables.get(plainName(use.source) ?? '');
      if (!variable) continue;
      const [word, second] = command.kind === 'simple' && !command.assignments.length ? command.words : [];
      const isAlone = !second && word?.start === use.start && word.end === use.end;
      const copy = isAlone ? variable.runnable?.definition : undefined;
      if (copy) run.add(copy);
      const holder = `mkpp_text${++count}`;
      const text = isAlone
        ? runAsScript(script, holder, variable, script.kind === 'line' && use.start === 0)
        : inQuotes(holder, use);
      const setter = mark(`$(call mkpp.let,${holder},${copy ? `$(${copy.name})` : use.source})`);
      script.edits.push(insertAt(top.start, `${setter} `), replacing(use, text));
      script.borrowedBytes += variable.bytes;
    }
  });
}

const usesIn = (script: Script, span: Span, variables: Variables): (Span & { source: string })[] =>
  referencesWithin(script.value, span).filter(({ source }) => variables.has(plainName(source) ?? ''));

function quoteElsewhere(script: Script, variables: Variables): void {
  for (const { body, quoted } of script.syntax?.heredocs ?? []) {
    for (const use of body ? usesIn(script, body, variables) : []) {
      script.borrowedBytes += variables.get(plainName(use.source) ?? '')?.bytes ?? 0;
      if (!quoted) script.edits.push(replacing(use, mark(callOn('mkpp.literal', use.source))));
    }
  }
  // Only the text's first line would be part of a comment.
  for (const comment of script.syntax?.comments ?? []) {
    for (const use of usesIn(script, comment, variables)) script.edits.push(replacing(use, use.source));
  }
}

/** Makes each text variable safe where this file's recipes use it. */
export const textVariables: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  const variables = context.facts.textVariables;
  if (!variables.size) return;
  const run = new Set<Define>();
  for (const rule of rulesOf(tree)) {
    const mentioned = rule.children.some(
      (line) =>
        (line.type === 'command' || line.type === 'script') &&
        mentionsIn(line.value).some(({ name }) => variables.has(name)),
    );
    if (!mentioned) continue;
    const foreign = shellOf(context.facts, rule) === 'foreign';
    const changed = unitsOf(rule, context).filter(({ script }) => {
      if (foreign && !script.needsSh) return false;
      const before = script.edits.length;
      quoteInCommands(script, variables, run);
      quoteElsewhere(script, variables);
      return script.edits.length > before;
    });
    adopt(rule, changed, context);
  }
  replaceStatements(tree, (node) => {
    const copy = node.type === 'define' ? variables.get(node.name)?.runnable?.definition : undefined;
    return copy && run.has(copy) ? [node, copy] : undefined;
  });
};
