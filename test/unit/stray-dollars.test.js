// A single $ that was meant for the shell, and what looks like one and is not.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { idsOf, summary } from '../support/cases.js';

const script = (line, command = '') =>
  `V = 1\n#@multiline ${command}\nall:\n\t${line.replaceAll('\n', '\n\t')}\n`;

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
