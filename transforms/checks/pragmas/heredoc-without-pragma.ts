import { getsLinesUnstripped, shellOf } from '../../../src/analysis/shell/shells.js';
import { perProject } from '../../../src/analysis/source-facts.js';
import { stateOf } from '../../../src/report/state.js';
import { joinsRecipes } from '../../../src/script/context.js';
import { countWhile } from '../../../src/syntax/bisect.js';
import { hasPragmaLine } from '../../../src/syntax/parser/parse-statement.js';
import { lineOf } from '../../../src/syntax/positions.js';
import type { HereDocument } from '../../../src/syntax/shell/types.js';
import { pragmaLines } from '../../../src/syntax/walk.js';
import { defineCheck, type ScriptContext } from '../check.js';

const hasPragma = perProject(
  (facts) =>
    facts.trees.some((tree) => pragmaLines(tree).length > 0) ||
    facts.variables.all().some(({ text }) => hasPragmaLine(text)),
);

/** Under .ONESHELL a here-document works, unless its lines start with something that make takes off. */
function isStripped(
  { operator, end, stripTabs }: HereDocument,
  { rule, facts, positionOf }: ScriptContext,
): boolean {
  if (end === undefined || shellOf(facts, rule) !== 'posix' || getsLinesUnstripped(facts)) return false;
  const [first = 0, last = 0] = [operator, { start: end, end }].map((part) => positionOf(part)?.start.line);
  const damaged = stripTabs ? /^\t*[ @+-]/ : /^[ \t@+-]/;
  const { children } = rule;
  const [from, to] = [first + 1, last].map((limit) => countWhile(children, (line) => lineOf(line) < limit));
  return children.slice(from, to).some((line) => line.type === 'command' && damaged.test(line.value));
}

export default defineCheck({
  id: 'heredoc-without-pragma',
  about:
    'make will break this here-document. While a Makefile is written, it is reported only if the project declares a version or has any pragma.',
  examples: [
    {
      wrong: '#@make-version 3.81\nall:\n\tcat <<EOF\n\ttext\n\tEOF\n',
      right: '#@make-version 3.81\n#@heredoc\nall:\n\tcat <<EOF\n\ttext\n\tEOF\n',
    },
  ],
  origins: ['recipe'],
  mentions: ['<<'],
  script(script, context) {
    const { rule, target, file, facts, isPlain, canned, checksRecipes, report } = context;
    if (!checksRecipes && !target.declared && !stateOf(file).usesPragmas && !hasPragma(facts)) return;
    const isJoined = joinsRecipes(context);
    const isInline = script.position?.start.column !== 1;
    const start = (isJoined || isInline ? rule : script).position?.start;
    for (const heredoc of script.syntax?.heredocs ?? []) {
      if (isJoined && !isStripped(heredoc, context)) continue;
      report(
        heredoc.operator,
        `this here-document has no pragma, so ${isJoined ? '.ONESHELL strips indentation, @, - and + from its lines' : 'make runs each of its lines as a command'}`,
        `${isPlain ? 'run mkpp --init, and ' : ''}put #@heredoc above it`,
        start && !canned && !isPlain
          ? [{ title: 'Add #@heredoc', place: { start, end: start }, text: '#@heredoc\n' }]
          : undefined,
      );
    }
  },
});
