import { expansionsOf } from '../../../src/analysis/variables/expansions.js';
import { asReference, plainName } from '../../../src/syntax/expressions/search.js';
import { awaitingScript } from '../../../src/syntax/shell/interpreters.js';
import { pragmaArguments } from '../../../src/syntax/parser/pragma-arguments.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'unknown-interpreter',
  about:
    'mkpp adds a flag such as `-c` only for an interpreter that it can see. Without one, the interpreter takes the script for the name of a file.',
  examples: [
    {
      wrong: 'RUN := $(shell echo sh)\n#@multiline $(RUN)\nall:\n\t@echo ran\n',
      right: 'RUN := $(shell echo sh)\n#@multiline $(RUN) -ec\nall:\n\t@echo ran\n',
      prints: 'ran\n',
    },
  ],
  origins: ['pragma'],
  script({ interpreter, requests: [request] }, { facts, report }) {
    if (!interpreter || interpreter.loader || !request) return;
    const { words } = pragmaArguments(request.pragma);
    const [program = '', ...rest] = words.slice(words.findIndex((word) => !/^(env$|\w+=)/.test(word)));
    if (!expansionsOf(facts.variables, program, []).some((text) => asReference(text))) return;
    // `$(PYTHON) -u` most likely runs python.
    const likely = awaitingScript([plainName(program)?.toLowerCase() ?? '', ...rest].join(' '));
    if (likely ?? !rest.length)
      report(
        request.pragma,
        `mkpp cannot see which program ${program} is, so it adds no flag, and the script may be taken for a file's name`,
        `end the pragma with the flag that takes a script: ${likely?.flag ?? '-c for Python, -ec for a shell, -e for Node, Perl or Ruby'}`,
      );
  },
});
