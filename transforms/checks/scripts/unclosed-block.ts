import { mayBeForeign } from '../../../src/analysis/shell/shells.js';
import { expansionsOf } from '../../../src/analysis/variables/expansions.js';
import type { Script } from '../../../src/script/types.js';
import { referencesOf } from '../../../src/syntax/marked.js';
import { defineCheck, type ScriptContext } from '../check.js';
import { orMultiline } from '../cures.js';

const closers: Record<string, string | undefined> = {
  if: 'fi',
  for: 'done',
  while: 'done',
  until: 'done',
  case: 'esac',
  '{': '}',
  '(': ')',
};

/** Where a block starts that the end of the text cuts short, or the end of a block round it. */
function openBlock({ syntax }: Script): number | undefined {
  const { open, cutShort } = syntax ?? {};
  if (open) return open.kind === 'command' ? open.at : undefined;
  return cutShort;
}

function checkScript(context: ScriptContext): void {
  const { script, facts, origin, isLast, report } = context;
  const { value, conditionals } = script;
  // Each branch of a conditional may open the block.
  const start = conditionals.length ? undefined : openBlock(script);
  if (start === undefined) return;
  const [keyword = ''] = /^(\w+|.)/.exec(value.slice(start, start + 6)) ?? [];
  const closer = closers[keyword];
  if (!closer) return;
  const mayClose = (source: string): boolean =>
    expansionsOf(facts.variables, source, []).some((text) => /\b(fi|done|esac)\b|(^|[;\s])[)}]/.test(text));
  // In `$(STEPS) fi`, the value may end with the `;`.
  if (referencesOf(value).some(mayClose) || /\0[ \t\\\n]*[ \t](fi|done|esac)\b/.test(value)) return;
  const at = { start, end: start + keyword.length };
  if (origin === 'recipe' && script.kind === 'line' && !isLast)
    report(
      at,
      `make gives each line to a shell of its own, so this ${keyword} never meets its ${closer}`,
      ...orMultiline(`end each line up to the ${closer} with a backslash, and each command with ;`, context),
    );
  else
    report(
      at,
      `this ${keyword} has no ${closer}, so the shell stops with a syntax error`,
      `add the ${closer}`,
    );
}

export default defineCheck({
  id: 'unclosed-block',
  about:
    'A loop, an `if` or a group is not closed in the text that one shell gets. In a recipe with no pragma, that is one line.',
  examples: [
    {
      wrong: '#@make-version 3.81\nall:\n\t@for f in a b; do\n\t  echo $$f\n\tdone\n',
      right: '#@make-version 3.81\n#@multiline\nall:\n\t@for f in a b; do\n\t  echo $$f\n\tdone\n',
      prints: 'a\nb\n',
    },
  ],
  create: ({ target, checksRecipes, oneShell, canned, facts }) => {
    // A canned recipe may be half of a block. Any recipe may inherit a SHELL of another language.
    const readsPlain =
      (target.declared || checksRecipes) && !canned && oneShell !== 'maybe' && !mayBeForeign(facts);
    return {
      origins: readsPlain ? ['pragma', 'recipe'] : ['pragma'],
      mentions: ['if ', 'for ', 'while ', 'until ', 'case ', '{ ', '{\n', '(\n', '( ', '(cd '],
      script: (_, context) => checkScript(context),
    };
  },
});
