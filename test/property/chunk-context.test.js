import fc from 'fast-check';
import { test } from 'vitest';
import { expectSameAsSource, generate, referee } from '../support/cases.js';
import { holdsInGroups } from './batch.js';

// These give the same output and status however the list is cut, so the source itself is the referee.
const holder = fc.constantFrom(
  "printf '%s\\n' $(L)",
  "printf '%s\\n' $(L) 2>&1",
  "V=1 printf '%s\\n' $(addprefix x,$(L))",
  'sh -c "exit 3" $(L)',
  'false $(L)',
  'for w in $(L); do echo "$$w"; done',
  '{ $(foreach w,$(L),echo $w;) }',
);

const other = fc.constantFrom('true', 'false', 'echo "status $$?"', 'cd /', 'exit 4', 'echo "a,b)"');

const { line } = fc.letrec((tie) => {
  const one = (wrap) => tie('line').map(wrap);
  const two = (wrap) =>
    fc.tuple(tie('any'), tie('line'), fc.boolean()).map(([a, b, swap]) => (swap ? wrap(b, a) : wrap(a, b)));
  return {
    any: fc.oneof(other, other, holder),
    line: fc.oneof(
      { maxDepth: 3 },
      holder,
      two((a, b) => `${a}; ${b}`),
      two((a, b) => `${a} && ${b}`),
      two((a, b) => `${a} || ${b}`),
      two((a, b) => `if ${a}; then ${b}; else echo no; fi`),
      one((inner) => `( ${inner} ) | cat`),
      one((inner) => `! { ${inner}; }`),
      one((inner) => `v=$$( ${inner} ) && echo "$$v"`),
      one((inner) => `for i in 1 2; do ${inner}; done`),
      one((inner) => `case a in (a) ${inner};; esac`),
    ),
  };
});

const recipe = fc.oneof(
  line,
  line.map((text) => `set -e; ${text}`),
);

for (const version of ['3.81', '4.0']) {
  test.concurrent.runIf(referee)(`the rest of a chunked line does what it did (${version})`, () => {
    const check = (texts) => {
      const rules = texts.map((text, index) => `#@chunk 2 $(L)\nt${index}:\n\t@${text}\n`);
      const source = `L = a b c d e\n${rules.join('')}`;
      const run = texts.map((_, index) => `make t${index}; echo "t${index}: $?"`).join('\n');
      return expectSameAsSource(source, generate(source, version), version, {}, run);
    };
    return holdsInGroups(recipe, 40, check);
  });
}
