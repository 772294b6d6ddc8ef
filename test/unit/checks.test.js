// What the walk hands to a check, and a user's own check.
import { unified } from 'unified';
import { VFile } from 'vfile';
import { expect, test } from 'vitest';
import * as api from '../../src/index.ts';
import { blocksOf } from '../support/docs.js';

const { compile, defineCheck } = api;

/** The source text under each message of a check with these visitors. */
function marked(source, visitors, options) {
  const { messages } = compile(source, { ...options, checks: [defineCheck({ id: 'probe', ...visitors })] });
  const lines = source.split('\n');
  return messages
    .filter(({ ruleId }) => ruleId === 'probe')
    .map(({ place: { start, end } }) => lines[start.line - 1].slice(start.column - 1, end.column - 1));
}

const findsSed = {
  command: (command, { report }) => command.program === 'sed' && report(command, 'sed', 'none'),
};

const everywhere = `A := $(shell sed 1)
B != true && sed 2
define canned
@sed 3 $1
endef
define governed
#@multiline
cd /
sed 4
endef
define template
$1: ; sed 5 $$@ $$(shell sed 6)
endef
$(eval $(call template,t))
TOOL = sed
plain: ; sed 7
	-nice env A=1 sed 8 | cat
	for f in a; do \\
	  x=$$(sed 9); \\
	done
	$(call canned,a)
	$(governed)
	$(TOOL) 10
	echo sed 0; docker run image sed 0
#@multiline
script:
	cd /
	sed 11
#@heredoc
text:
	sed 12 <<EOF
	sed 0
	EOF
#@multiline python3
other:
	sed (0)
`;

test.for([undefined, '3.81', '4.4'])('a command is found once wherever it stands, for %s', (makeVersion) => {
  expect(marked(everywhere, findsSed, { makeVersion })).toEqual([
    ...[
      'sed 1',
      'sed 2',
      'sed 3 $1',
      'sed 4',
      'sed 5 $$@ $$(shell sed 6)',
      'sed 6',
      'sed 7',
      'nice env A=1 sed 8',
    ],
    ...['sed 9', '$(call canned,a)', '$(TOOL) 10', 'sed 11', 'sed 12 <<EOF'],
  ]);
});

test.for([undefined, '3.81', '4.4'])('a check leaves the output for %s as it was', (makeVersion) => {
  const checks = [defineCheck({ id: 'probe', ...findsSed })];
  expect(compile(everywhere, { makeVersion, checks }).output).toBe(
    compile(everywhere, { makeVersion }).output,
  );
});

test('a line goes to the visitor of its type, and any other line to `statement`', () => {
  const seen = [];
  const visitor = (name) => (node) => seen.push(`${name} ${node.type}`);
  const names = ['assignment', 'define', 'rule', 'include', 'heredoc', 'pragma', 'statement'];
  const source = 'A = 1\ndefine B\nendef\n-include c.mk\n# d\n#@heredoc\nall:\n\tcat <<EOF\n\tEOF\n';
  marked(source, Object.fromEntries(names.map((name) => [name, visitor(name)])));
  expect(seen).toEqual([
    ...['assignment assignment', 'define define', 'include include', 'statement comment'],
    ...['pragma pragma', 'rule rule', 'statement command', 'heredoc heredoc'],
  ]);
});

test('a program is found behind settings that many conditionals choose', () => {
  const names = ['A', 'B', 'C'];
  const choices = names.flatMap((name) =>
    [1, 2, 3].map((n) => `ifdef X${n}\n${name} += ${name}${n}=on\nendif\n`),
  );
  expect(marked(`${choices.join('')}all:\n\t$(A) $(B) $(C) sed 1\n`, findsSed)).toEqual([
    '$(A) $(B) $(C) sed 1',
  ]);
});

test('a script knows its shell, and its place in the recipe', () => {
  const seen = [];
  const command = ({ program, isAlone }, { origin, isLast, shell, conditional }) =>
    seen.push(
      [program, origin, shell.dialect, isAlone && 'alone', isLast && 'last', conditional && 'conditional']
        .filter(Boolean)
        .join(' '),
    );
  marked(
    'V := $(shell pwd)\na: SHELL = bash\na:\n\tcd x\nifdef A\n\tls; id\nendif\n#@multiline\nb:\n\tdate\n',
    { command },
  );
  expect(seen).toEqual([
    'pwd function sh alone last',
    'cd recipe bash alone',
    'ls recipe bash last conditional',
    'id recipe bash last conditional',
    'date pragma sh alone last',
  ]);
});

test('a reference is found once, in the stage in which make expands it, and not in raw text', () => {
  const source = `A = $(if a,$(sort 1))
define t
$$(sort 2): $(sort 3)
endef
define once
B = $(sort 4)
endef
$(eval $(t))
$(eval $(value once))
#@multiline raw
a:
	echo $(sort 0)
`;
  const expression = (call, { report }) => call.name === 'sort' && report(call, 'sort', 'none');
  expect(marked(source, { expression }, { makeVersion: '4.0' })).toEqual([
    '$(sort 1)',
    '$$(sort 2)',
    '$(sort 3)',
    '$(sort 4)',
  ]);
});

test('#@allow, levels and version tests work for a user’s check, in a body too', () => {
  const source =
    'define c\n#@allow probe\nsed 0\nendef\na:\n\t$(c) x\nifdef A\n\tsed 1\nendif\nifeq ($(MAKE_VERSION),4.3)\n\tsed 2\nendif\n';
  const literal = {
    command: (command, context) => command.syntax.words[0].value && findsSed.command(command, context),
  };
  const found = (more) =>
    compile(source, { makeVersion: '3.81', checks: [{ id: 'probe', ...literal, ...more }] }).messages.map(
      ({ line, fatal }) => [line, fatal],
    );
  expect(found({})).toEqual([
    [8, false],
    [11, false],
  ]);
  expect(found({ isAboutVersions: true })).toEqual([[8, false]]);
  expect(found({ level: 'portability' })).toEqual([[8, false]]);
  expect(found({ level: 'note' })).toEqual([
    [8, undefined],
    [11, undefined],
  ]);
});

test('a search of MAKEFLAGS is found when it is wrapped over two lines', () => {
  const { messages } = compile('DRY := $(findstring n,\\\n  $(MAKEFLAGS))\n', { makeVersion: '3.81' });
  expect(messages).toMatchObject([{ ruleId: 'letter-in-makeflags', line: 1 }]);
});

function idsFrom(processor, source) {
  const file = new VFile(source);
  processor.runSync(processor.parse(file), file);
  return file.messages.map(({ ruleId }) => ruleId);
}

test('an exported check runs alone, and says nothing twice beside the whole processor', () => {
  expect(idsFrom(unified().use(api.makefileParse).use(api.checkSpelling), '#@mulitline\n')).toEqual([
    'misspelt-pragma',
  ]);
  expect(idsFrom(api.mkpp().use(api.checkSpelling), '#@mulitline\n')).toEqual(['misspelt-pragma']);
});

test.for(Object.keys(api).filter((name) => /^(check|lower|collect|version)/.test(name)))(
  '%s runs with no options',
  (name) => {
    expect(idsFrom(unified().use(api.makefileParse).use(api[name]), 'A = 1\na:\n\techo $(A)\n')).toEqual([]);
  },
);

test('bodies needs no options', () => {
  const processor = unified().use([api.makefileParse, api.bodies, api.makefileStringify]);
  expect(String(processor.processSync('define c\n#@multiline\ncd /\npwd\nendef\n'))).toContain(
    'set -e; cd /; ',
  );
});

test('the manual’s check of your own prints what the manual says', () => {
  const code = blocksOf('docs/api.md', 'js').find((block) => block.includes('defineCheck'));
  const printed = [];
  new Function('compile', 'defineCheck', 'console', code.replace(/^import .*/, ''))(compile, defineCheck, {
    log: (line) => printed.push(`${line}\n`),
  });
  expect(printed).toEqual(blocksOf('docs/api.md', 'text'));
});

test('the check that the page on the architecture adds passes its own example', () => {
  const code = blocksOf('docs/architecture.md', 'ts').find((block) => block.includes('defineRecipeCheck'));
  const check = new Function('defineRecipeCheck', code.replace('export default', 'return'))(defineCheck);
  const [{ wrong, right }] = check.examples;
  const found = (text) =>
    compile(text, { lint: true, checks: [{ ...check, id: 'probe' }] }).messages.filter(
      ({ ruleId }) => ruleId === 'probe',
    );
  expect([found(wrong).length, found(right).length]).toEqual([1, 0]);
});
