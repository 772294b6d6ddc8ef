import type { Site } from '../../../src/report/report.js';
import { stateOf } from '../../../src/report/state.js';
import { parseStatement } from '../../../src/syntax/parser/parse-statement.js';
import { within } from '../../../src/syntax/positions.js';
import type { Conditional, Text } from '../../../src/syntax/tree.js';
import { nesting } from '../../../src/syntax/walk.js';
import { defineCheck, type FileContext, type Visitors } from '../check.js';

type Fault = [what: string, fix: string];

/** `mayBeRecipe` tells that the line before it may expand to a rule. */
function faultIn({ value }: Text, mayBeRecipe: boolean): Fault | undefined {
  const line = value.trim();
  if (/^endef\b/.test(line)) return ['this endef has no define', 'remove it, or add the define above it'];
  if (/^\.\s*(if(n?def|n?make)?|for|-?s?include)\b/.test(line))
    return ['this line is for BSD make', "write GNU make's form, as in ifdef NAME … endif, or include FILE"];
  if (/^ifn?eq[("']/.test(line))
    return ['this conditional lacks a space', `put a space after ${/\w+/.exec(line)?.[0] ?? ''}`];
  // make expands the line first. configure fills in `@NAME@`, and another file may have set `>` as the recipe prefix.
  if (/\$|^@\w+@|^>/.test(line) || (mayBeRecipe && value.startsWith('\t'))) return undefined;
  return value.startsWith('\t')
    ? [
        'this recipe line has no rule above it',
        'move it under its rule; an assignment or an include ends a recipe',
      ]
    : [
        'this line is no rule, assignment or directive',
        'start it with a tab if it is a recipe line, or with # if it is a comment',
      ];
}

function create({ report }: FileContext): Visitors {
  const fail = (at: Site, [what, fix]: Fault): void =>
    report({ position: at.position, conditional: false }, `${what}, so GNU make stops`, fix);
  const open: { opening: Conditional; hasElse: boolean }[] = [];
  let mayBeRecipe = false;
  /** One message does for a run of such lines. */
  let hasFailed = false;

  function conditional(node: Conditional): void {
    const inner = open.at(-1);
    if (nesting(node) > 0) open.push({ opening: node, hasElse: false });
    else if (!inner)
      fail(node, [`this ${node.keyword} has no conditional`, 'remove it, or add the test above it']);
    else if (node.keyword === 'endif') open.pop();
    else if (inner.hasElse)
      fail(node, ['this conditional has an else already', 'give the earlier else a test, or remove one']);
    else inner.hasElse = !node.value;
  }

  function text(node: Text): void {
    const [line = ''] = node.value.split('\n', 1);
    const at = { position: within(node, '', line) };
    // The parser keeps an unclosed `define`, and the rest of the file, as one text.
    if (parseStatement(line, '\t').type === 'define') {
      fail(at, ['this define is never closed', 'end its text with endef, at the margin']);
      open.length = 0;
      return;
    }
    // make passes over the text of a branch that it does not take.
    const fault = open.length || hasFailed ? undefined : faultIn(node, mayBeRecipe);
    if (fault) fail(at, fault);
    hasFailed ||= fault !== undefined;
    mayBeRecipe = true;
  }

  return {
    statement(node) {
      if (node.type === 'conditional') conditional(node);
      else if (node.type === 'text') text(node);
      else if (!['blank', 'comment', 'pragma'].includes(node.type)) mayBeRecipe = hasFailed = false;
    },
    file() {
      for (const { opening } of open)
        fail(opening, [`this ${opening.keyword} is never closed`, 'add its endif']);
    },
  };
}

export default defineCheck({
  id: 'unreadable-text',
  level: 'portability',
  about:
    'Under `--lint` and `--init`, make could not read this: a `define` or a conditional is never closed, or a line is no rule, assignment or directive.',
  examples: [
    { wrong: 'ifdef DEBUG\nCFLAGS += -g\n', right: 'ifdef DEBUG\nCFLAGS += -g\nendif\n', lint: true },
  ],
  // A source may be on its way to automake or configure, which have conditionals of their own.
  applies: ({ isPlain, file }) => isPlain && !stateOf(file).inBody,
  create,
});
