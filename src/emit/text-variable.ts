import { report } from '../report/report.js';
import { defineBody, textName } from './define.js';
import { explain } from '../report/state.js';
import { define } from '../syntax/build.js';
import { wholeLine, lineOf } from '../syntax/positions.js';
import { splitPrefix } from '../syntax/shell/prefix.js';
import { scanShell } from '../syntax/shell/scan.js';
import { readTemplate, type Template } from '../syntax/template.js';
import type { Assignment, Define, Pragma } from '../syntax/tree.js';
import { isPosix } from '../versions.js';
import type { Context } from '../script/context.js';
import { edited } from '../script/edits.js';
import { runsMake } from '../script/flags.js';
import { laterPrefixes } from '../script/later-prefixes.js';
import type { TextVariable } from '../analysis/text-variables.js';

export interface TextDefinition {
  node: Assignment | Define;
  pragma: Pragma;
  lines: string[];
  raw: boolean;
  interpreter?: Template | undefined;
}

/** A canned recipe has `@` and `-` before its commands. They are part of the text, but not of the script. */
function runnableCopy(template: Template): { text: Template; flags: string } | undefined {
  const { flags, rest } = splitPrefix(template);
  const { edits } = laterPrefixes(rest, scanShell(rest, { prefixes: true }));
  return flags || edits.length ? { text: edited(rest, edits), flags } : undefined;
}

/** The `define` that keeps these lines exactly. Its name is noted, so that recipes can quote it. */
export function defineText(
  { node, pragma, lines, raw, interpreter }: TextDefinition,
  context: Context,
): Define {
  const { file, facts, target } = context;
  const { textVariables } = facts;
  if (isPosix(target)) report(file, 'pragma-needs-gnu', pragma, 'a text variable');

  const source = lines.join('\n');
  const { template, unclosed } = raw ? { template: source, unclosed: undefined } : readTemplate(source, true);
  if (unclosed !== undefined) {
    const index = source.slice(0, unclosed).split('\n').length - 1;
    report(file, 'unterminated-reference', {
      position: wholeLine(lineOf(node) + 1 + index, lines[index] ?? ''),
    });
  }

  const earlier = textVariables.get(node.name);
  const variable: TextVariable = {
    bytes: Buffer.byteLength(source) + (earlier?.bytes ?? 0),
    runsMake: earlier?.runsMake === true || (!raw && runsMake(source)),
    interpreter: interpreter ?? earlier?.interpreter,
  };
  const isFixed = facts.variables.values(node.name).length === 1 && (node.operator ?? '=') === '=';
  const copy = isFixed && !interpreter ? runnableCopy(template) : undefined;
  if (copy) {
    const body = defineBody(copy.text);
    variable.runnable = { definition: define(textName(node.name, body), body), flags: copy.flags };
  }
  textVariables.set(node.name, variable);

  const reason = 'a text variable, quoted where the recipes use it';
  explain(file, pragma, { target: node.name, construct: `#@${pragma.name}`, strategy: 'define', reason });
  const result = define(node.name, lines.length ? defineBody(template) : '', node.modifiers);
  if (node.operator && node.operator !== '=') result.operator = node.operator;
  // It keeps its pragma, so that the lowering plugins make it suit 3.81 whatever is declared.
  return { ...result, pragmas: [pragma], position: node.position };
}
