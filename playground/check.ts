import { compile, defineCheck, parse, type Result } from '../src/index.js';
import type { Input } from './address.js';

/** Real Makefiles use `#@` for comments of their own, so the command is quiet. Here it is likely a guess at a pragma. */
const onlyAComment = defineCheck({
  id: 'only-a-comment',
  level: 'note',
  applies: ({ isPlain }) => !isPlain,
  statement(node, { report }) {
    const word = node.type === 'comment' ? /^#@[\w-]+/.exec(node.value)?.[0] : undefined;
    if (!word) return;
    report(
      node,
      `${word} is no pragma, so this line is only a comment`,
      'the pragmas are #@heredoc, #@multiline, #@chunk, #@make-version, #@assume and #@allow',
    );
  },
});

export function check({ source, version, lint }: Input): Result {
  const result = compile(source, {
    path: lint ? 'Makefile' : 'Makefile.in',
    makeVersion: version || undefined,
    lint,
    checkRecipes: true,
    checks: [onlyAComment],
  });
  const misspelt = new Set(
    result.messages.filter(({ ruleId }) => ruleId === 'misspelt-pragma').map(({ line }) => line),
  );
  const messages = result.messages.filter(({ ruleId, line }) =>
    // `empty-input` is about a slip on the command line.
    ruleId === onlyAComment.id ? !misspelt.has(line) : ruleId !== 'empty-input',
  );
  // The command would not know that id in `#@allow`.
  for (const message of messages) if (message.ruleId === onlyAComment.id) message.allowable = false;
  return { ...result, messages };
}

/** What follows the source's `#@make-version`. */
export const declaredVersion = (source: string): string | undefined =>
  parse(source)
    .children.flatMap((node) => (node.type === 'pragma' && node.name === 'make-version' ? [node.value] : []))
    .at(0);
