import fc from 'fast-check';
import { test } from 'vitest';
import { expectSameAsSource, generate, referee } from '../support/cases.js';
import { which } from '../support/tools.js';
import { holdsInGroups } from './batch.js';
import { forMake, line } from './text.js';

const preambles = {
  '.ONESHELL': '.ONESHELL:\n',
  'strict bash': 'SHELL := bash\n.ONESHELL:\n.SHELLFLAGS := -eu -o pipefail -c\n',
  '.SHELLFLAGS alone': '.SHELLFLAGS = -ec\n',
  '.RECIPEPREFIX': '.RECIPEPREFIX = >\n.ONESHELL:\n.SHELLFLAGS = -ec\n',
};

const variables = `Q = @
NONE =
define CANNED
@echo "one's $1"
  -false
cd /
endef
`;

const word = line.map((text) => `'${forMake(text).replaceAll("'", "'\\''")}'`);

const command = fc.oneof(
  word.map((text) => `printf '%s\\n' ${text}`),
  fc.constantFrom(
    'false',
    'true',
    'false | true',
    'false; echo on',
    'exit 3',
    'cd /',
    'v=1',
    'echo "$${v-}"',
  ),
  fc.constantFrom(
    'test "$$PWD" != /',
    'echo a \\\n→  -b',
    "echo 'a\\\n→b'",
    'echo $$(echo a \\\n  b)',
    "# it's",
  ),
  fc.constantFrom('$(CANNED)', '$(call CANNED,x)', '$(NONE)', 'echo $@ $(shell false; echo on)', 'echo \\\\'),
);

const prefix = fc.constantFrom('', '', '', '@', '-', '@-', ' @ ', '  ', '+', '$(Q)');
const recipeLine = fc.tuple(prefix, command).map(([flags, text]) => `→${flags}${text}\n`);

const recipe = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: recipeLine },
      fc.constantFrom('\n', '# a comment\n'),
      fc
        .tuple(fc.constantFrom('Q', 'NONE'), recipeLine, recipeLine)
        .map(([name, then, otherwise]) => `ifdef ${name}\n${then}else\n${otherwise}endif\n`),
    ),
    { maxLength: 4 },
  )
  .map((lines) => lines.join(''));

for (const [name, preamble] of Object.entries(preambles)) {
  test.concurrent.runIf(referee && which('bash'))(
    `a lowered recipe does what its source does: ${name}`,
    () => {
      const check = (bodies) => {
        const rules = bodies.map((body, index) => `t${index}:\n${body.join('')}`).join('');
        const source = preamble + variables + rules.replaceAll('→', name === '.RECIPEPREFIX' ? '>' : '\t');
        // 3.81 echoes a continued line with its tab, so the echo is left out.
        const run = bodies.map((_, index) => `make -s t${index}; echo "t${index}: $?"`).join('\n');
        return expectSameAsSource(source, generate(source, '3.81'), '3.81', {}, run);
      };
      return holdsInGroups(fc.tuple(recipe, recipeLine), 20, check);
    },
  );
}
