import { closesItsConditionals, segmentsOf } from '../analysis/recipes/segments.js';
import { shellOf } from '../analysis/shell/shells.js';
import { report } from '../report/report.js';
import { readMarked } from '../syntax/marked.js';
import { maxShellDepth } from '../syntax/shell/cursor.js';
import { isSelfContained } from '../syntax/shell/scan.js';
import type { RecipeLine, Rule } from '../syntax/tree.js';
import { draft, type Draft } from './build.js';
import { joinsRecipes, type Context } from './context.js';
import { placeOf } from './place.js';
import type { Script } from './types.js';

const existing = (script: Script): Draft => ({ script, lines: [script], unclosed: [] });

/** One command with its here-documents, and the lines after those if it is not complete without them. */
function draftLine(rule: Rule, index: number, context: Context): Draft {
  const { children } = rule;
  const lines = (from: number, to: number): Draft =>
    draft(children.slice(from, to), rule, context, { kind: 'line' });
  const endOf = (command: number): number => {
    let end = command + 1;
    while (children[end]?.type === 'heredoc') end++;
    return end;
  };
  const isWhole = (command: number): boolean =>
    children[command]?.type === 'command' &&
    isSelfContained(`${lines(command, endOf(command)).script.value}\n`);

  let end = endOf(index);
  if (end === index + 1) return lines(index, end);
  for (let openedAt: number | undefined; ; end = endOf(end)) {
    const result = lines(index, end);
    const open = result.script.syntax?.open;
    if (!open || children[end]?.type !== 'command') return result;
    // Whole commands inside a construct that stays open cannot end it, so the rest is not read again for each.
    if (open.at === openedAt && open.kind !== 'quote')
      while (children[endOf(end)]?.type === 'command' && isWhole(end)) end = endOf(end);
    openedAt = open.at;
  }
}

/** A recipe as the scripts that the shell will get: one for each line, or one for all under .ONESHELL. */
export function unitsOf(rule: Rule, context: Context): Draft[] {
  if (joinsRecipes(context)) {
    return segmentsOf(rule.children).map((lines) => {
      const script = lines.find((line) => line.type === 'script');
      return script ? existing(script) : draft(lines, rule, context, { kind: 'script' });
    });
  }
  const units: Draft[] = [];
  for (let index = 0; index < rule.children.length;) {
    const line = rule.children[index];
    const unit =
      line?.type === 'command'
        ? draftLine(rule, index, context)
        : line?.type === 'script'
          ? existing(line)
          : undefined;
    if (unit) units.push(unit);
    index += unit?.lines.length ?? 1;
  }
  return units;
}

/**
 * The same for a checker. In a `define`, a function call may span several lines, and make does not give those to the
 * shell as they stand. They are left out.
 */
export function wholeScriptsOf(rule: Rule, context: Context): Script[] {
  let open = '';
  return unitsOf(rule, context).flatMap(({ script, lines, unclosed }) => {
    if (!open && !unclosed.length) return script;
    open += lines.map((line) => (line.type === 'command' ? `${line.value}\n` : '')).join('');
    // What is still open at that length is never closed.
    if (open.length < 10_000 && readMarked(open, true).unclosed === undefined) open = '';
    return [];
  });
}

/** Whether one of these scripts would go to a SHELL that is another language. */
export const lacksShell = (units: Draft[], rule: Rule, { facts }: Context): boolean =>
  shellOf(facts, rule) === 'foreign' && units.some(({ script }) => !script.needsSh);

function check({ script, lines, unclosed }: Draft, { file }: Context): void {
  for (const site of unclosed) report(file, 'unterminated-reference', site);
  if (!closesItsConditionals(lines)) report(file, 'tangled-conditional', script.conditionals[0] ?? script);
  const open = script.syntax?.open;
  const followsFault = unclosed.length > 0 || lines.some((line) => line.type === 'heredoc' && line.fault);
  if (!open || open.kind === 'command' || followsFault) return;
  const site = placeOf(script, { start: open.at, end: open.at + 1 });
  if (open.kind === 'too-deep') report(file, 'nesting-too-deep', site, 'shell commands are', maxShellDepth);
  else report(file, 'unterminated-quote', site, open.kind);
}

/** Puts the scripts in place of their lines. */
export function adopt(rule: Rule, drafts: Draft[], context: Context): void {
  const pending = drafts.filter(({ lines, script }) => lines[0] !== script);
  if (!pending.length) return;
  // Drafts are in the recipe's order, and each holds adjacent lines.
  const children: RecipeLine[] = [];
  let from = 0;
  const copyUpTo = (line: RecipeLine | undefined): void => {
    for (let next; (next = rule.children[from]) && next !== line; from++) children.push(next);
  };
  for (const unit of pending) {
    check(unit, context);
    copyUpTo(unit.lines[0]);
    children.push(unit.script);
    from += unit.lines.length;
  }
  copyUpTo(undefined);
  rule.children = children;
}
