// The mistakes of a first attempt, and what looks like one and is not.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { summary } from '../support/cases.js';
import { compileFiles } from '../support/projects.js';

const script = (line, command = '') =>
  `V = 1\n#@multiline ${command}\nall:\n\t${line.replaceAll('\n', '\n\t')}\n`;
const idsOf = (source) => compile(source).messages.map(({ ruleId }) => ruleId);

test.for([
  'echo "$HOME/x"',
  'echo $(date +%F) > $@',
  'cd $(pwd)',
  'echo $((1 + 2))',
  'echo ${name:-none}',
  'echo ${#name}',
  'echo ${file%.c}',
  'n=1\necho ${n}',
  'for F in a; do echo $F; done',
  'echo $f',
  "awk '{ print $1 }' x",
  "jq '$.a'",
  'kill $!',
  'echo $#',
  '[ $? -ne 0 ]',
  'exit $?',
])('%j has a dollar that was meant for the shell', (line) => {
  expect(idsOf(script(line))).toEqual(['single-dollar']);
  expect(idsOf(script(line, 'raw'))).toEqual([]);
});

test.for([
  'echo $V $Vx $@ $< $^ $? $* $(@D) $(<F) $(<:.c=.o) $$HOME',
  'echo $(UNSET) ${UNSET} $W ${HOME} $(name) $(V:1=2) ${V:%=-%}',
  'name=$(name); tag=${tag}',
  'echo $(foreach f,a b,$f) $(shell date +%F) $(subst $ ,-,a b)',
  'cp $? dir; files=$?',
])('%j has none', (line) => {
  expect(idsOf(script(line))).toEqual([]);
});

test('a dollar is found in other languages, in text, and in both stages of a template', () => {
  expect(summary(compile(script('re.sub(r"\\s+$", "", x)', 'python3')).messages)).toEqual([
    '4 warning single-dollar',
  ]);
  expect(summary(compile('#@heredoc\nT = <<END\n$1 costs\n5 $ each\nEND\n').messages)).toEqual([
    '4 warning single-dollar',
  ]);
  expect(idsOf('define C\n#@multiline\necho $1 $f\nendef\n')).toEqual([]);
  const template = (line) =>
    compile(`define T\n#@multiline\n$1:\n\t${line}\nendef\n$(eval $(call T,a))\n`).messages;
  expect(template('echo $1 $$@ $$$$HOME')).toEqual([]);
  expect(template('echo $$HOME')).toMatchObject([{ line: 4, note: expect.stringContaining('$$$$HOME') }]);
  expect(template('echo $HOME')).toMatchObject([{ ruleId: 'single-dollar' }]);
});

test.for([
  ['python3 -u', '-c'],
  ['python3 -W error -X dev', '-c'],
  ['/usr/bin/env python3', '-c'],
  ['env -i A=1 node --no-warnings', '-e'],
  ['bash -euo pipefail', '-ec'],
  ['$(SHELL) -x', '-ec'],
  ['perl -Mfeature=say -w', '-e'],
  ['ruby -r json', '-e'],
  ['php -d a=b', '-r'],
  ['$(PYTHON)', '-c'],
  ['$(PYTHON) -B', '-c'],
  ...[
    'python3 -uc',
    'python3 -m timeit',
    'python3 x.py',
    'python3 -W',
    'perl -lne',
    'node -p',
    'bash -xc',
    'ssh node',
    '$(UNKNOWN)',
  ].map((command) => [command]),
])('#@multiline %s gets the flag %s', ([command, flag]) => {
  const { output } = compile(`PYTHON ?= python3 -u\n#@multiline ${command}\nall:\n\t@x\n`);
  expect(output).toContain(`mkpp.begin,${[command, flag].filter(Boolean).join(' ')})`);
});

test('a shell with options gets here-documents, as a bare one does', () => {
  expect(compile('#@multiline bash -u\nall:\n\t@cat <<E\nifdef at the margin\n\tE\n').output).toContain(
    "'ifdef at the margin'",
  );
});

test.for([
  ['$(AR) rcs $@ $^', true],
  ['$(LINK) "$^"', true],
  ['javac -d out $^', true],
  ['$(AR) rcs $@ @$^', false],
  ['cc -filelist $^', false],
  ['tar cf $@ --files-from $^', false],
  ['tar cf $@ --files-from=$^', false],
  [`cc ${'-g '.repeat(30)}$^`, true],
  [`cc ${'-g '.repeat(30)}-filelist $^`, false],
  [`env ${'A=1 '.repeat(30)}cc ${'-g '.repeat(30)}$^`, true],
  [`${'$(if a,A=1,A=1) '.repeat(30)}cc ${'-g '.repeat(30)}$^`, true],
  [`cc ${'-g '.repeat(30)}-filelist ${'$(strip ) '.repeat(30)}$^`, false],
  ['cp $^ $@', false],
])('as-file in %j goes bare: %s', ([line, isBare]) => {
  expect(idsOf(`LINK = $(CC) -o $@\n#@chunk as-file $^\nall: a\n\t${line}\n`)).toEqual(
    isBare ? ['bare-list-file'] : [],
  );
});

test.for([
  ['#@oneshell\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@script\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@batch 100\nall:\n\ta\n', ['misspelt-pragma']],
  ['#@version 3.81\n', ['misspelt-pragma']],
  ['#@script -c make log\n#@make all\n# @script\n', []],
  ['all:\n\t#!/bin/bash\n\ta\n', ['shebang-in-recipe']],
  ['#@multiline\nall:\n\t#!/usr/bin/env python3\n\ta\n', ['shebang-in-recipe']],
  ['#@multiline python3\nall:\n\t#!/usr/bin/env python3\n\ta\n', []],
  ['SHELL = bash\n.ONESHELL:\nall:\n\t#!/usr/bin/env bash\n\ta\n', []],
  ['all:\n\tcat <<E\n\tE\n', []],
  ['define C\n#@multiline\na\nendef\nall:\n\tcat <<E\n\tE\n', ['heredoc-without-pragma']],
])('%j draws %j', ([source, ids]) => {
  expect(idsOf(source)).toEqual(ids);
});

test('a pragma in another file of the project makes a bare here-document a mistake', () => {
  const { messages } = compileFiles({
    'Makefile.in': 'include a.mk\nall:\n\tcat <<E\n\tE\n',
    'a.mk.in': '#@multiline\na:\n\tb\n',
  });
  expect(summary(messages)).toEqual(['3 warning heredoc-without-pragma']);
});

test.for([
  ['all:\n\t#@mulitline raw\n\ta\n', 'all:\n\t#@multiline raw\n\ta\n'],
  ['#@make-version 3.81\nall:\n\tcat <<E\n\tE\n', '#@make-version 3.81\nall:\n#@heredoc\n\tcat <<E\n\tE\n'],
  ['#@multiline\nall:\n\techo é $HOME\n', '#@multiline\nall:\n\techo é $$HOME\n'],
  ['define C\n  #@multiline\n  echo $HOME\nendef\n', 'define C\n  #@multiline\n  echo $$HOME\nendef\n'],
  ['#@chunk 2 # why\nall:\n\tcp $(A) $(B)\n', '#@chunk 2 $(A) # why\nall:\n\tcp $(A) $(B)\n'],
])('the first fix for %j leaves nothing to say', ([source, wanted]) => {
  const [{ place, text }] = compile(source).messages[0].fixes;
  const offsetOf = ({ line, column }) =>
    source
      .split('\n')
      .slice(0, line - 1)
      .join('\n').length +
    Number(line > 1) +
    column -
    1;
  const fixed = source.slice(0, offsetOf(place.start)) + text + source.slice(offsetOf(place.end));
  expect([fixed, compile(fixed).messages]).toEqual([wanted, []]);
});
