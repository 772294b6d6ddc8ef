import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { summary } from '../support/cases.js';

const chunked = (line, pragma = '$(L)') => `#@chunk ${pragma}\nall:\n\t${line}\n`;
const heredoc = (lines) => `#@heredoc\nall:\n\tcat <<EOF\n${lines}`;

/** The source, the declared version, and every message: line, severity and rule id. */
const cases = [
  ['', undefined, '0 warning empty-input'],
  ['a\0b', undefined, '0 error binary-input'],
  ['#'.repeat(64 * 2 ** 20 + 1), undefined, '0 error input-too-large'],
  [`\nA = ${'$('.repeat(1001)}${')'.repeat(1001)}\n`, undefined, '2 error nesting-too-deep'],
  [`A = ${'$(sort '.repeat(1000)}${')'.repeat(1000)}\n`, '3.81'],
  [chunked(`rm ${'$(sort '.repeat(999)}$(L)${')'.repeat(999)}`), undefined],
  [`#@multiline\nall:\n\t${'( '.repeat(5000)}\n`, undefined, '3 error nesting-too-deep'],

  ...[
    '#@mulitline',
    '# @heredoc',
    '#@ heredoc',
    '#@multi-line',
    '#@chunk500',
    '#@chnuk',
    '#@make_version 4.0',
    '#@make version 4.0',
    'all: #@multiline',
  ].map((line) => [`${line}\n`, undefined, '1 warning misspelt-pragma']),
  [
    '#@echo\n#@make -C x\n##@ Chunk\n#@check\n#@chmod +x a\n#@chown a\n#@all\n#@ allow users to log in\n# see @heredoc\n',
    undefined,
  ],

  ['#@multiline\nA = 1\nall:\n\ta\n', undefined, '1 error orphan-pragma'],
  ['#@multiline\nall: a\n', undefined, '1 error orphan-pragma'],
  ['#@multiline\nifdef A\nall:\n\ta\nendif\n', undefined, '1 error orphan-pragma'],
  ['a:\n\ta\n#@multiline\nifdef A\nall:\n\ta\nendif\n', undefined, '3 error orphan-pragma'],
  ['#@chunk\ndefine A\nendef\n', undefined, '1 error orphan-pragma'],
  ['#@allow too-new\n', undefined, '1 error orphan-pragma'],
  ['#@multiline\n\n# c\n.PHONY: a\na: V = 1\n#@allow too-new\na:\n\tb\n', undefined],
  ['define A\n  #@make-version 4.0\nendef\n', undefined, '2 error pragma-in-define'],
  ['#@make-version 4.0\n#@make-version 4.0\n', undefined, '2 error duplicate-pragma'],
  ['#@multiline\nall:\n\ta\n\t#@multiline\n\tb\n', undefined, '4 error duplicate-pragma'],
  ['#@heredoc quickly\nall:\n\tcat <<E\n\tE\n', undefined, '1 error bad-argument'],
  [chunked('rm $(L)', '500 L'), undefined, '1 error bad-argument'],
  [chunked('cat $(L)', 'AS-FILE 7 ${L} # why'), undefined],
  ...['3.9', '3.80', 'latest', ''].map((version) => [
    `#@make-version ${version}\n`,
    '4.0',
    '1 error unknown-version',
  ]),
  [
    '#@allow no-such ambiguous-list\nA = 1\n',
    undefined,
    '1 error unknown-rule-id',
    '1 error unknown-rule-id',
  ],
  [chunked('rm $(L)', 'strategy=echo'), '4.0', '1 error bad-strategy'],
  ['#@multiline strategy=foreach\nall:\n\ta\n', '4.0', '1 error bad-strategy'],
  ['#@multiline strategy=file\nall:\n\ta\n', 'posix', '1 error strategy-too-new'],
  ['#@multiline\ndefine A\nendef\n', 'posix', '1 error pragma-needs-gnu'],
  ['#@heredoc\nA = <<E\nE\n', 'posix', '1 error pragma-needs-gnu'],

  ['#@multiline\nall:\n\ta\n    b\n', undefined, '4 error missing-tab'],
  ['#@multiline\nall:\n\ta\n    x=1\n\tb\n', undefined, '4 error missing-tab'],
  ['#@heredoc\nall:\n\u00a0\u00a0cat <<E\n', undefined, '3 error missing-tab'],
  ['all:\n\ta\n\t#@chunk\n    rm $(L)\n', undefined, '4 error missing-tab'],
  ['ifdef A\n  #@multiline\n  a:\n\tb\n  V = 1\n\n  $(info x)\nendif\n', undefined],
  ['#@multiline perl\nall:\n\ta\n\n    x = 1\n\ty = 2\n', undefined, '5 error missing-tab'],
  ['#@multiline\nall:\n\ta\n\n    echo done: ok\n', undefined, '5 error missing-tab'],
  ['#@multiline\nall:\n\ta\n$(info x)\n\tb\n', undefined, '4 error interrupted-recipe'],
  ['all:\nifdef A\n\t#@multiline\n\ta\nendif\n\tb\n', undefined, '5 error tangled-conditional'],
  [heredoc('\ta\n\tb $(c\n\t)\n\tEOF\n'), undefined, '5 error unterminated-reference'],
  ['#@multiline\ndefine A\n\n$(b\nendef\n', undefined, '4 error unterminated-reference'],
  [
    '#@multiline\nall:\n\ta\n\tgrep "b$"\n',
    undefined,
    '4 error unterminated-quote',
    '4 warning single-dollar',
  ],
  ['SHELL = python3\n' + heredoc('\tEOF\n'), undefined, '2 error needs-posix-shell'],
  [`#@multiline ssh host\nall:\n${'\tline\n'.repeat(30_000)}`, '4.0', '3 error text-too-large'],
  [`.ONESHELL:\n${heredoc('\tline\n'.repeat(30_000))}\tEOF\n`, undefined],

  ['#@heredoc\nA = b\n', undefined, '1 error no-heredoc'],
  ['#@heredoc\nall:\n\tcat <<< a # <<EOF\n', undefined, '1 error no-heredoc'],
  ['#@heredoc\nA = <<END\ntext\n', undefined, '2 error unterminated-heredoc'],
  [heredoc('\ttext\n\t  EOF\n'), undefined, '3 error unterminated-heredoc'],
  [heredoc('\ttext \\\n\tEOF\n'), undefined, '3 error unterminated-heredoc'],
  [
    heredoc('\ttext\n\n') + heredoc('\tEOF\n') + '#@chunk 0\nb:\n\tc\n',
    undefined,
    '3 error unterminated-heredoc',
    '10 error bad-batch-size',
  ],
  [heredoc('\tEOF \n') + heredoc('\tEOF\n'), undefined, '4 error spoiled-delimiter'],
  [heredoc('\tEOF\u00a0\n'), undefined, '4 error spoiled-delimiter'],
  [heredoc('\tEOF \n\tEOF\n'), undefined],
  [`A = it's\nB = $(A)\n${heredoc('\t$(B)\n\tEOF\n')}`, 'posix', '6 warning unquotable-value'],

  ...['-1', '1.5', '5k', '1000001'].map((size) => [
    chunked('rm $(L)', size),
    undefined,
    '1 error bad-batch-size',
  ]),
  ['#@chunk\nall: $(A) $(B)\n\tcp $(A) $(B) $(C)\n', undefined, '1 error ambiguous-list'],
  ['#@chunk\nall: $(A)\n\t$(CP) $(FLAGS) $(A:.c=.o) $(@D) > $(LOG)\n', undefined],
  [chunked('$(RM) $@ $(words $(L))', ''), undefined, '1 error list-not-found'],
  ...[
    'x="$(L)"',
    'cat < $(L)',
    'rm dir/$(L)',
    'cmp $(L) -- $(L)',
    'exec rm $(L)',
    'rm $(L) &',
    'rm $(call f,$(L))',
    'echo $(subst $(space),:,$(L))',
    'true $(foreach f,$(L),&& rm $f)',
    '$(if $(L),cat $(L) > out)',
    'case $(L) in esac',
    'for f in "$(L)"; do :; done',
    '$(eval L := a) rm $(L)',
  ].map((line) => [chunked(line), undefined, '3 error unbatchable-list']),
  [
    `define ONE\nrm $1\n\nendef\n${chunked('cd a && $(foreach f,$(L),$(call ONE,$f))')}`,
    undefined,
    '7 error unbatchable-list',
  ],
  ['#@multiline ssh host sh -c\n' + chunked('rm $(L)'), undefined, '4 error unbatchable-list'],
  ...['$(CC) $(L) -o$@', 'tool --output=$@ $(L)', 'gcc -o $(OUT) $(L)', 'tool -o all $(L)'].map((line) => [
    chunked(line),
    undefined,
    '3 error batched-output',
  ]),
  ...[
    '$(CROSS)ar rcs $@ $(L)',
    '$(AR) $(ARFLAGS) $@ $(L)',
    'tar -C d -czf $@ $(L)',
    'LC_ALL=C /bin/sort $(L)',
    'wc -l $(L)',
  ].map((line) => [chunked(line), undefined, '3 warning batch-changes-result']),
  ...['ar q $@ $(L)', 'tar rf $@ $(L)', 'grep -o x $(L) | sort', 'cat $(L) | $(CC) -o $@ -'].map((line) => [
    chunked(line),
    undefined,
  ]),
  [chunked('tar cf $@ -T $(L)', 'as-file'), undefined],
  ['export L = a\n' + chunked('rm $(L)'), undefined, '2 warning exported-list'],
  ['.EXPORT_ALL_VARIABLES:\nL = a\n#@chunk\nall: $(L)\n\trm $^\n', undefined, '3 warning exported-list'],
  ['export\nL = a\nunexport L\n' + chunked('rm $(L)'), undefined],
  ['.ONESHELL:\n' + chunked('rm $(L)'), '3.82', '2 error chunk-under-oneshell'],
  ['.ONESHELL:\n' + chunked('rm $(L)', 'strategy=foreach'), '4.0', '2 error chunk-under-oneshell'],

  ...[
    ['A = $(guile 1)', '3.82', '4.0'],
    ['A = $(let a,b,c)', '4.3', '4.4'],
    ['A :::= b', '4.3', '4.4'],
    ['a: b .WAIT c', '4.3', '4.4'],
    ['.NOTINTERMEDIATE:', '4.3', '4.4'],
  ].flatMap(([line, old, enough]) => [
    [`${line}\n`, old, '1 error too-new'],
    [`#@allow too-new\n${line}\n${line}\n`, old, '3 error too-new'],
    [`${line}\n`, enough],
    [`${line}\n`, undefined],
  ]),
  ['.PHONY: .WAIT\n', '3.81'],
  ['all:\nifdef A\n\t$(let a,b,c)\nendif\n', '3.81', '3 warning too-new'],
  ['#@allow too-new\n.PHONY: all\nall:\n\ta\n\t$(let a,b,c)\n', '3.81'],
  [
    '# $(file >a)\nA = b # $(let a,b,c)\nfile = $(file)\nall: # .WAIT\n\t# $(file >a)\n\tx=$$(file a) $$(let b)\n',
    '3.81',
  ],
  ['#@heredoc raw\nall:\n\tcat <<E\n\t$(let a,b,c)\n\tE\n#@multiline raw\nb:\n\t$(let a)\n', '3.81'],
  [heredoc('\ta\n\t# $(let a,b,c)\n\tEOF\n'), '3.81', '5 error too-new'],
  ['define T\n$1:\n\t$$(let a,b,c)\nendef\n$(eval $(call T,a))\n', '3.81', '3 error too-new'],
  ...[
    'ifdef A\nendif',
    'define A\nendef',
    '%.o: %.c',
    'a: %: b',
    'a: B = c',
    'export A',
    'a: | b',
    'a: ; cat $^',
    'A = ${shell b}',
  ].map((lines) => [`${lines}\n`, 'posix', '1 error gnu-only']),
  ['.c.o:\n\tcc $< $(A:.c=.o) $$(date)\nB ?= 100%\ninclude c\n', 'posix'],
  ['.RECIPEPREFIX := $(shell echo x)\n', '3.81', '1 error cannot-lower'],
  ['a: override export B = c\n', '3.81', '1 error cannot-lower'],
  ['ifdef A\n.ONESHELL:\nendif\n', '3.81', '2 warning inexact-lowering'],
  ['ifdef A\n.ONESHELL:\nendif\n', '4.0'],
  ['SHELL = bash\n.ONESHELL:\n', '3.81'],
  [
    '.ONESHELL:\ndefine T\n$1:\n\ta\nendef\n$(foreach t,a,$(eval $(call T,$t)))\n$(eval A := $(T))\nb: ; c\n',
    '3.81',
  ],
  ['define T\n$1 != date\nendef\n$(eval $(call T,a))\n', '3.81'],
  ['.ONESHELL:\ninclude rules.mk\n-include $(OBJS:.o=.d) .env\n', '3.81', '2 warning unreached-include'],
  [
    '.SHELLFLAGS = -ec\n#@allow unreached-include\ninclude a\ninclude b\n',
    'posix',
    '4 warning unreached-include',
  ],
  ['.ONESHELL:\ninclude rules.mk\n', '4.0'],
  ['all:\n\tcat <<EOF\n\tEOF\n', undefined],
  ['.ONESHELL:\nall:\n\tcat <<EOF\n\ta\n\tEOF\n', '4.0'],
  ['.ONESHELL:\nall:\n\tcat <<EOF\n\t  - a\n\tEOF\n', '4.0', '3 warning heredoc-without-pragma'],
  ['A = $(subst \\#,x,y)\nall:\n\techo $(subst #,x,y)\n', '4.2', '1 warning hash-in-function'],
  ['A = $(subst #,x,y)\n', '4.3'],
];

test.for(cases.map((row) => [`${JSON.stringify(row[0].slice(0, 70))} for ${row[1] ?? 'no version'}`, row]))(
  '%s',
  ([, row]) => {
    const [source, makeVersion, ...expected] = row;
    const { output, messages } = compile(source, { makeVersion });
    expect(summary(messages)).toEqual(expected);
    expect(output === undefined).toBe(expected.some((message) => message.includes(' error ')));
  },
);

test('strict makes a warning an error, but not one that is allowed', () => {
  expect(summary(compile('#@mulitline\n', { strict: true }).messages)).toEqual(['1 error misspelt-pragma']);
  expect(
    compile('#@allow misspelt-pragma\n#@mulitline\nA = 1\n', { strict: true, header: false }).output,
  ).toBe('#@mulitline\nA = 1\n');
});
