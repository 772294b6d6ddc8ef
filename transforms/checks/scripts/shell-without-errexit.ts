import { pragmaArguments } from '../../../src/syntax/parser/pragma-arguments.js';
import { defineCheck } from '../check.js';
import { holds, mindsFailure, setsErrexit } from '../shell-questions.js';

export default defineCheck({
  id: 'shell-without-errexit',
  about: 'A `COMMAND` that ends in `sh -c` or `bash -c` goes on after a line that fails.',
  examples: [
    {
      wrong: '#@multiline sh -c\nall:\n\t@cd /\n\tpwd\n',
      right: '#@multiline sh -ec\nall:\n\t@cd /\n\tpwd\n',
      prints: '/\n',
    },
  ],
  origins: ['pragma'],
  script({ interpreter, syntax, requests: [request] }, context) {
    if (!interpreter || interpreter.loader || !request || (syntax?.list.length ?? 0) < 2) return;
    // Only the shell's own options count: `docker run -e` is no `-e`.
    const { words } = pragmaArguments(request.pragma);
    const options = words.slice(
      words.findLastIndex((word) => !/^[-+]|^(pipefail|errexit|nounset|xtrace)$/.test(word)) + 1,
    );
    const stops = options.some((word) => /^-[a-zA-Z]*e|^errexit$/.test(word)) || holds(context, setsErrexit);
    if (/^-[a-z]*c[a-z]*$/.test(words.at(-1) ?? '') && !stops && !mindsFailure(context))
      context.report(
        request.pragma,
        'this shell has no -e, so the script goes on after a failure, and only its last command counts',
        'end the pragma with -ec in place of -c; or start the script with set -e',
      );
  },
});
