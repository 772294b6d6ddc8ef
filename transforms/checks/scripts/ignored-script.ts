import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'ignored-script',
  about:
    "A `-` on the first line of a script is the whole script's. If that line fails, the script ends there, and make goes on as if it had finished.",
  examples: [
    {
      wrong: '#@multiline\nall:\n\t-@test -f stale\n\techo after\n',
      right: '#@multiline\nall:\n\t@test -f stale || true\n\techo after\n',
      prints: 'after\n',
    },
  ],
  origins: ['pragma'],
  script(script, context) {
    const { kind, syntax, openings, value } = script;
    if (kind !== 'script' || !openings.some(({ flags }) => flags.includes('-'))) return;
    const [first, ...rest] = syntax?.list ?? [];
    if (!first || !context.shell?.errexit) return;
    if (/(?<!\\)\n/.test(value.slice(first.end, rest.at(-1)?.start ?? first.end)))
      context.report(
        first,
        "the - on this line is the whole script's: a failure here skips the later lines, and make reports success",
        'remove the -, and end this command with || true',
      );
  },
});
