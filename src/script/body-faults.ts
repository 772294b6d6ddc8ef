import { report, type Site } from '../report/report.js';
import { parse } from '../syntax/parser/parse.js';
import { parsePragma } from '../syntax/parser/parse-statement.js';
import { lineOf, wholeLine, within } from '../syntax/positions.js';
import { referencesIn } from '../syntax/expressions/search.js';
import { unstage } from '../syntax/expressions/stages.js';
import type { Define, Statement } from '../syntax/tree.js';
import { mustLower } from '../versions.js';
import type { Context } from './context.js';

// What the body of a `define` may hold that mkpp cannot act on.

export function firstPragmaOf(node: Define): Site {
  const lines = node.value.split('\n');
  const index = lines.findIndex((line) => parsePragma(line) ?? parsePragma(line.slice(1)));
  return node.pragmas?.[0] ?? { position: wholeLine(lineOf(node) + 1 + index, lines[index] ?? '') };
}

/** Reports the pragmas of a body that mkpp cannot act on; true if there is none. */
export function checkPragmas(node: Define, isText: boolean, { file }: Context): boolean {
  const spans = referencesIn(node.value).filter(({ source }) => source.includes('\n'));
  let [offset, isClear] = [0, true];
  node.value.split('\n').forEach((text, index) => {
    const name = parsePragma(text)?.name;
    const inCall = name && spans.some(({ start, end }) => start < offset && offset < end);
    offset += text.length + 1;
    const isForFile = name === 'make-version' || name === 'assume';
    if (!name || !(isText || inCall || isForFile)) return;
    const where = isText ? 'text' : isForFile ? 'define' : 'call';
    report(file, 'pragma-in-define', { position: wholeLine(lineOf(node) + 1 + index, text) }, name, where);
    isClear = false;
  });
  return isClear;
}

/** Whether a template starts with commands, whose rule stands in some other text. */
function startsInRecipe({ value }: Define, prefix: string): boolean {
  const { children } = parse(unstage(value).text, { prefix });
  const isCommand = (node: Statement): boolean =>
    node.type === 'text' && node.value.startsWith(prefix) && !/^.\s*\$/.test(node.value);
  return value.startsWith(prefix) && children.length > 1 && children.some(isCommand);
}

/** Warns of what a template holds that no lowering can reach. */
export function checkUnreached(
  node: Define,
  prefix: string,
  { file, facts, oneShell, target }: Context,
): void {
  const { value } = node;
  const warn = (offset: number, text: string, what: string, why: string, fix: string): void => {
    const position = within({ position: wholeLine(lineOf(node) + 1, '') }, value.slice(0, offset), text);
    report(file, 'inexact-lowering', { position }, what, why, fix);
  };
  const settings = value.matchAll(/^ *(\.ONESHELL|\.POSIX|\.SHELLFLAGS|\.RECIPEPREFIX) *[:+]*[:=]/gm);
  for (const { 1: name = '', index } of mustLower(target, 'oneshell') ? settings : [])
    if (!facts.special.has(name))
      warn(index, name, name, 'only an $(eval …) sets it', 'move this line out of the define');
  if (oneShell !== 'lowered') return;

  const hidden = referencesIn(value).find(({ source }) => /:.*\n\t.*\n\t/.test(source));
  const ownDefine = 'give the rule a define of its own, and $(call …) that here';
  if (hidden)
    warn(hidden.start, '$(', '.ONESHELL', 'it does not reach a rule inside a function call', ownDefine);
  if (startsInRecipe(node, prefix))
    warn(
      0,
      prefix,
      '.ONESHELL',
      'the rule of these recipe lines is elsewhere',
      'start the line that uses this define with a tab',
    );
}
