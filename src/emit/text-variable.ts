import type { TextDefinition } from '../analysis/variables/text-variables.js';
import { report } from '../report/report.js';
import { explain } from '../report/state.js';
import { asWrittenIn, type Context } from '../script/context.js';
import { edited, replacing } from '../script/edits.js';
import { indented, indentedReferences, wantsIndent } from '../script/indent.js';
import { laterPrefixes } from '../script/later-prefixes.js';
import { define } from '../syntax/build.js';
import { lineOf, wholeLine } from '../syntax/positions.js';
import { splitPrefix } from '../syntax/shell/prefix.js';
import { scanShell } from '../syntax/shell/scan.js';
import { mark, readMarked, type Marking } from '../syntax/marked.js';
import type { Define } from '../syntax/tree.js';
import { isPosix } from '../versions.js';
import { defineBody } from './define.js';

const read = ({ lines, raw }: TextDefinition, context: Context): Marking =>
  raw ? { marked: asWrittenIn(context, lines.join('\n')) } : readMarked(lines.join('\n'), true);

/**
 * A canned recipe has `@` and `-` before its commands. They are part of the text, but not of the script, so
 * that needs a copy without them. `flags` are those of the first line.
 */
export function runnableCopy(
  text: TextDefinition,
  context: Context,
): { copy: Define; flags: string } | undefined {
  const { flags, rest } = splitPrefix(read(text, context).marked);
  const { edits } = laterPrefixes(rest, scanShell(rest, { prefixes: true }));
  if (!flags && !edits.length) return undefined;
  return { copy: define(`mkpp.script.${text.node.name}`, defineBody(edited(rest, edits))), flags };
}

/** The `define` that keeps these lines exactly. */
export function defineText(text: TextDefinition, context: Context): Define {
  const { node, pragma, lines } = text;
  const { file, target } = context;
  if (isPosix(target)) report(file, 'pragma-needs-gnu', pragma, 'a text variable');
  const { marked, unclosed } = read(text, context);
  if (unclosed !== undefined) {
    const index = lines.join('\n').slice(0, unclosed).split('\n').length - 1;
    report(file, 'unterminated-reference', {
      position: wholeLine(lineOf(node) + 1 + index, lines[index] ?? ''),
    });
  }

  const reason = 'a text variable, quoted where the recipes use it';
  explain(file, pragma, { target: node.name, construct: `#@${pragma.name}`, strategy: 'define', reason });
  const indents = (wantsIndent(pragma) ? indentedReferences(marked) : []).map((use) =>
    replacing(use, mark(indented(use.source, use.indent))),
  );
  const result = define(node.name, lines.length ? defineBody(edited(marked, indents)) : '', node.modifiers);
  if (node.operator && node.operator !== '=') result.operator = node.operator;
  // It keeps its pragma, so that the lowering plugins make it suit 3.81 whatever is declared.
  return { ...result, pragmas: [pragma], position: node.position };
}
