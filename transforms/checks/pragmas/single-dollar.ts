import type { Position } from 'unist';
import { projectMentions, unassignedNames } from '../../../src/analysis/variables/mentions.js';
import { textVariablesOf } from '../../../src/analysis/variables/text-variables.js';
import { setsVariable, strayDollarsIn, type StrayDollar } from '../../../src/script/dollars.js';
import type { Script } from '../../../src/script/types.js';
import { expressionOf } from '../../../src/syntax/expressions/tree.js';
import { asWritten, readable, readMarked, referencesOf, type Marked } from '../../../src/syntax/marked.js';
import { lineOf, wholeLine, within } from '../../../src/syntax/positions.js';
import type { Assignment, Define } from '../../../src/syntax/tree.js';
import { defineCheck, type FileContext, type LineContext, type ScriptContext } from '../check.js';
import { replacement } from '../cures.js';
import { rewrittenOrChecked } from '../shell-questions.js';

const reasonFor = ({ meant, read }: Pick<StrayDollar, 'meant' | 'read'>): string =>
  `make takes ${read}${meant === read ? '' : ` out of ${meant}`} for a variable of its own, and puts nothing there`;

function warn(
  stray: StrayDollar,
  position: Position | undefined,
  orRaw: boolean,
  { report }: FileContext,
): void {
  const { meant } = stray;
  const place = position && { start: position.start, end: position.start };
  report(
    { position },
    reasonFor(stray),
    `write $${meant} for a dollar sign${orRaw ? '; or add raw to the pragma, and make expands nothing' : ''}`,
    place && [{ title: `Write $${meant}`, place, text: '$' }],
  );
}

/** `raw` would take the other references from make too. */
const areAll = (strays: StrayDollar[], text: Marked): boolean => strays.length === referencesOf(text).length;

/** Outside a pragma, a one-letter variable is often real: a loop's, or one for the command line, as in `make t=name`. */
function mayBeMeant({ meant, read, start }: StrayDollar, context: ScriptContext): boolean {
  const { script, facts } = context;
  if (script.syntax?.comments.some((comment) => comment.start <= start && start < comment.end)) return true;
  const [, letter] = /^\$([a-z])$/i.exec(read) ?? [];
  if (!letter) return false;
  const isMakes = unassignedNames(facts).has(letter) || projectMentions(facts, ` $(${letter})`);
  return isMakes || (meant === read && !setsVariable(readable(script.value), letter));
}

/** Whether `$1` may be an argument of `$(call …)`. */
const mayBeCalled = ({ canned, stages, body, holder }: ScriptContext): boolean =>
  canned ||
  stages > 1 ||
  body !== '' ||
  holder?.type === 'define' ||
  (holder?.type === 'assignment' && !holder.operator.startsWith(':'));

function checkScript(script: Script, context: ScriptContext): void {
  const { origin, facts, positionOf, report } = context;
  const found = strayDollarsIn(script.value, { variables: facts.variables, isCalled: mayBeCalled(context) });
  const strays = origin === 'pragma' ? found : found.filter((stray) => !mayBeMeant(stray, context));
  const orRaw = origin === 'pragma' && strays.length > 0 && areAll(strays, script.value);
  for (const stray of strays) {
    const name = stray.meant.slice(1);
    if (stray.meant === stray.read || !facts.variables.has(name))
      warn(stray, positionOf(stray), orRaw, context);
    else
      report(
        stray,
        reasonFor(stray),
        `write $(${name}) for the Makefile's variable`,
        replacement(context, stray, `$(${name})`),
      );
  }
}

/** `PREFIX = $HOME/bin`. A value may be for `$(call)` or `$(foreach)`, so only a name in capitals is sure. */
function checkValue(context: LineContext): void {
  const { text, facts, report } = context;
  for (const { start, end, source, name } of /\$[A-Z]{3}/.test(text) ? expressionOf(text).references : []) {
    const rest = /^\$[A-Z]$/.test(source) ? /^[A-Z]{2}\w*/.exec(text.slice(end))?.[0] : undefined;
    if (!rest || facts.variables.has(name) || unassignedNames(facts).has(name)) continue;
    const at = { start, end: end + rest.length };
    const [asVariable, asText] = [`$(${name}${rest})`, `$${source}${rest}`];
    report(
      at,
      reasonFor({ meant: source + rest, read: source }),
      `write ${asVariable} for a variable of make's or of the environment, or ${asText} for a dollar sign`,
      [asVariable, asText].flatMap((fixed) => replacement(context, at, fixed) ?? []),
    );
  }
}

function checkText(node: Assignment | Define, context: LineContext): void {
  const { facts } = context;
  const text = textVariablesOf(facts).definedBy(node);
  if (!text || text.raw) return;
  const { marked } = readMarked(text.lines.join('\n'), true);
  const body = { position: wholeLine(lineOf(node) + 1, '') };
  const strays = strayDollarsIn(marked, { variables: facts.variables, isCalled: true });
  const orRaw = areAll(strays, marked);
  for (const stray of strays)
    warn(stray, within(body, asWritten(marked.slice(0, stray.start)), stray.meant), orRaw, context);
}

export default defineCheck({
  id: 'single-dollar',
  about:
    'make takes a `$` that was meant for the shell or the text. It reads `$HOME` as `$H` and then `OME`. In a value, and in a recipe that mkpp does not rewrite, only `--lint` and editors report it.',
  examples: [{ wrong: '#@multiline\nall:\n\techo "$HOME"\n', right: '#@multiline\nall:\n\techo "$$HOME"\n' }],
  create: (file) => ({
    origins: [...rewrittenOrChecked(file), ...(file.checksRecipes ? ['function' as const] : [])],
    mentions: ['$'],
    script: checkScript,
    define: (node, context) => node.pragmas && checkText(node, context),
    assignment(node, context) {
      if (node.pragmas) checkText(node, context);
      else if (file.checksRecipes && node.operator !== '!=') checkValue(context);
    },
  }),
});
