import fc from 'fast-check';
import { test } from 'vitest';
import { expectProjectSameAsSource } from '../support/same-project.js';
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

// The same recipes in a build that is not tidy.

const pick = fc.constantFrom;

/** Commands that look at what the lowering changes: the shell, its options, the environment and the rule. */
const probe = pick(
  'echo $@ $< $(notdir $(SHELL))',
  'case $$- in *e*) echo strict;; *) echo lax;; esac',
  'echo $${BASH_VERSION:+bash} "$${EXPORTED-unset}" $(PLAIN)',
  'echo $$UNSET.',
  'for w in a $(PLAIN); do\n→  echo $$w; false\n→done',
  'if false\n→then echo no\n→else echo yes # why\n→fi',
  'true &&\n→  echo both',
  'false && echo no',
  '! true',
  '(false; echo sub)',
  'f() {\n→false\n→echo f\n→}\n→f',
  'case $@ in\n→t*) echo t;;\n→*) echo other\n→esac',
  'true &\n→wait',
  'trap "echo bye" EXIT',
  'echo made > $(CURDIR)/$(@F).out',
  '$(MAKE) -s -C $(CURDIR)/sub',
  '$(SHELL) $(CURDIR)/script.sh',
  'echo $(shell false | true && echo piped) $(shell echo $${BASH_VERSION:+bash})',
);

const body = fc
  .array(
    fc.oneof(
      { weight: 4, arbitrary: fc.tuple(prefix, probe).map(([flags, text]) => `→${flags}${text}\n`) },
      recipeLine,
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((lines) => lines.join(''));

const target = fc.record({
  shape: pick('plain', 'plain', 'found', 'twice', 'pattern', 'needs', 'template'),
  own: pick(
    '',
    '',
    '',
    'SHELL = bash',
    'SHELL := /bin/sh',
    '.SHELLFLAGS = -c',
    '.SHELLFLAGS := -ec',
    'export EXPORTED = own',
  ),
  first: body,
  second: body,
});

const settings = fc.record({
  posix: pick('', '', '', '.POSIX:\n'),
  assume: pick('', '#@assume plain-values\n'),
  shell: pick('', 'SHELL := bash\n', 'SHELL = /bin/sh\n', 'SHELL := $(firstword bash)\n'),
  oneShell: pick('', '.ONESHELL:\n', '.ONESHELL:\n'),
  flags: pick('', '.SHELLFLAGS = -ec\n', '.SHELLFLAGS := -e -u -c\n', '.SHELLFLAGS = -xec\n'),
  exports: pick('', 'export EXPORTED = $(PLAIN)\n'),
  search: pick('VPATH = src\n', 'VPATH = ./src/\n', 'vpath %.c src\n'),
  include: pick('', 'include plain.mk\n'),
  mayOwn: fc.boolean(),
});

function rulesFor({ shape, own, first, second }, name, mayOwn) {
  const setting = own && mayOwn ? `${name}: ${own}\n` : '';
  const staged = first.replaceAll('$', () => '$$');
  const rules = {
    plain: `${name}:\n${first}`,
    found: `${name}: ${name}.c ; @:\n${name}.c: newer\n${first}`,
    twice: `${name}::\n${first}${name}:: ${name}-a\n${second}${name}-a:\n${first}`,
    pattern: `${name}: a.${name} ; @:\n%.${name}:\n${first}`,
    needs: `${name}: ${name}-a\n${first}${name}-a:\n${second}`,
    template: `define ${name}_RULE\n$1:\n${staged}endef\n$(eval $(call ${name}_RULE,${name}))\n`,
  };
  return setting + rules[shape];
}

const tidy = { 'plain.mk': 'PLAIN += more\n', 'script.sh': 'false; echo "script $UNSET"\n', newer: '' };

test.concurrent.runIf(referee && which('bash'))(
  'so does one in a build with folders, includes and sub-makes',
  () =>
    holdsInGroups(fc.tuple(settings, target), 20, (cases) => {
      // The cases of a group share a Makefile, and so the settings of the first.
      const [[{ mayOwn, ...lines }]] = cases;
      const names = cases.map((_, index) => `t${index}`);
      const rules = cases.map(([, one], index) => rulesFor(one, names[index], mayOwn));
      const files = {
        ...tidy,
        ...Object.fromEntries(names.map((name) => [`src/${name}.c`, ''])),
        'Makefile.in':
          `${Object.values(lines).join('')}PLAIN += a b\n${variables}${rules.join('')}`.replaceAll('→', '\t'),
        'sub/Makefile.in':
          'all:\n\t@cd /; false; echo sub "$${EXPORTED-unset}"\n\t@echo $(notdir $(SHELL)) $${PWD##*/}\n',
      };
      const run = `touch -t 200001010000 src/*; for t in ${names.join(' ')}; do make -s $t; echo "$t: $?"; done`;
      return expectProjectSameAsSource(files, '3.81', run);
    }),
);
