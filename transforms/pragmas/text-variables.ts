import type { Plugin } from 'unified';
import { shellOf } from '../../src/analysis/shell/shells.js';
import {
  nameGivenBy,
  textVariablesOf,
  type TextDefinition,
} from '../../src/analysis/variables/text-variables.js';
import { addToEnd } from '../../src/emit/frame.js';
import { runnableCopy } from '../../src/emit/text-variable.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { insertAt, replacing } from '../../src/script/edits.js';
import { runsMake } from '../../src/script/flags.js';
import { interpreterFor } from '../../src/script/interpreter.js';
import type { Script } from '../../src/script/types.js';
import { adopt, unitsOf } from '../../src/script/units.js';
import { asCall, asReference, mentionsIn } from '../../src/syntax/expressions/search.js';
import { printVariable, withArgument } from '../../src/syntax/expressions/rewrite.js';
import { byteLength } from '../../src/syntax/encoding.js';
import { pragmaArguments } from '../../src/syntax/parser/pragma-arguments.js';
import { callOn } from '../../src/syntax/references.js';
import type { ReferenceUse } from '../../src/syntax/shell/types.js';
import { quoteMarks } from '../../src/syntax/shell/quote.js';
import { eachCommand, wordsOf } from '../../src/syntax/shell/visit.js';
import { mark, referencesWithin, type Marked } from '../../src/syntax/marked.js';
import type { RecipeLine, Root } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';

/** At least one, so that a script which uses an empty variable still counts as using one. */
const sizeOf = (texts: TextDefinition[]): number =>
  texts.reduce((sum, { lines }) => sum + byteLength(lines.join('\n')), 1);

const quoted = (source: string): Marked => `'${mark(callOn('mkpp.sq', source))}'`;

/** The reference as a script, without make's prefix characters if mkpp can see the one text that it has. */
function scriptIn(
  source: string,
  texts: TextDefinition[],
  context: Context,
): { source: string; flags: string } {
  const [text] = texts;
  const isFixed =
    text &&
    context.facts.variables.values(text.node.name).length === 1 &&
    (text.node.operator ?? '=') === '=';
  const { copy, flags = '' } =
    (isFixed && source.includes(text.node.name) && runnableCopy(text, context)) || {};
  if (!text || !copy) return { source, flags };
  addToEnd(context.file, copy);
  const call = asCall(source, 'call');
  const runs = call
    ? withArgument(call, 0, copy.name)
    : printVariable(copy.name, asReference(source)?.bracket);
  return { source: runs, flags };
}

/** What stands for a text variable that is a command by itself. */
function asCommand(script: Script, use: ReferenceUse, texts: TextDefinition[], context: Context): Marked {
  if (texts.some(({ lines, raw }) => !raw && lines.some(runsMake))) script.recursion ??= 'jobserver';
  const words = texts.map(({ pragma }) => pragmaArguments(pragma).words).findLast(({ length }) => length);
  const interpreter = interpreterFor(words ?? [], context.facts.variables);
  if (interpreter) return `${interpreter.command} ${quoted(use.source)}`;

  const { source, flags } = scriptIn(use.source, texts, context);
  // Inside a #@multiline it shares that script's shell, as its lines would.
  if (script.errexit) return `eval ${quoted(source)}`;
  const startsLine = script.kind === 'line' && !script.value.slice(0, use.start).trim();
  if (startsLine) script.flags.literal += flags;
  if (!startsLine || script.value.slice(use.end).trim()) return `(set -e; eval ${quoted(source)})`;
  script.errexit = true;
  return mark(source);
}

function quoteInCommands(script: Script, context: Context): void {
  const variables = textVariablesOf(context.facts);
  const hasBackticks = script.value.includes('`');
  let count = 0;
  eachCommand(script.syntax?.list ?? [], (command, { top }) => {
    for (const use of wordsOf(command).flatMap(({ references }) => references)) {
      const texts = variables.get(nameGivenBy(use.source));
      if (!texts) continue;
      script.borrowedBytes += sizeOf(texts);
      const [word, second] = command.kind === 'simple' && !command.assignments.length ? command.words : [];
      const close = quoteMarks[use.quote];
      if (!second && word?.start === use.start && word.end === use.end) {
        script.edits.push(replacing(use, asCommand(script, use, texts, context)));
      } else if (use.nested || (hasBackticks && script.value.slice(top.start, use.start).includes('`'))) {
        // In `${…}` and in backticks, quotes do not keep every character, but a shell variable does.
        const holder = `mkpp_text${++count}`;
        const value = use.quote === 'double' ? `\${${holder}}` : `${close}"$${holder}"${close}`;
        script.edits.push(insertAt(top.start, `${holder}=${quoted(use.source)}; `), replacing(use, value));
      } else if (use.quote === 'single') script.edits.push(replacing(use, quoted(use.source).slice(1, -1)));
      else script.edits.push(replacing(use, close + quoted(use.source) + close));
    }
  });
}

function quoteElsewhere(script: Script, { facts }: Context): void {
  const variables = textVariablesOf(facts);
  for (const { body, quoted: isQuoted } of script.syntax?.heredocs ?? []) {
    for (const use of body ? referencesWithin(script.value, body) : []) {
      const texts = variables.get(nameGivenBy(use.source));
      if (texts) script.borrowedBytes += sizeOf(texts);
      if (texts && !isQuoted) script.edits.push(replacing(use, mark(callOn('mkpp.literal', use.source))));
    }
  }
  // Only the text's first line would be part of a comment.
  for (const comment of script.syntax?.comments ?? []) {
    for (const use of referencesWithin(script.value, comment))
      if (variables.has(nameGivenBy(use.source))) script.edits.push(replacing(use, use.source));
  }
}

/** Makes each of the project's text variables safe where this file's recipes use it. */
export const textVariables: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  const variables = textVariablesOf(context.facts);
  if (!variables.size) return;
  const usesOne = (line: RecipeLine): boolean =>
    (line.type === 'command' || line.type === 'script') &&
    mentionsIn(line.value).some(
      ({ name, kind }) => kind === 'computed' || variables.has(nameGivenBy(`$(${name})`)),
    );
  for (const rule of rulesOf(tree)) {
    if (!rule.children.some(usesOne)) continue;
    const foreign = shellOf(context.facts, rule) === 'foreign';
    const changed = unitsOf(rule, context).filter(({ script }) => {
      if (foreign && !script.needsSh) return false;
      const before = script.edits.length;
      quoteInCommands(script, context);
      quoteElsewhere(script, context);
      return script.edits.length > before;
    });
    adopt(rule, changed, context);
  }
};
