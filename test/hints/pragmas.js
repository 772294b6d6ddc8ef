// The hints of the rules on pragmas, recipes and here-documents.
const all = 'all: ; @echo ok\n';
const script = 'all:\n\t@x=ok\n\techo $$x\n';
const heredoc = (body, pragma = '') => `#@heredoc${pragma}\nall:\n\t@cat <<EOF\n${body}`;
const document = heredoc('\tok\n\tEOF\n');
const steps = '@x=ok\necho $$x\n';
const template = (pragma) => `define T\n${pragma}$1:\n\t@x=ok\n\techo $$$$x\nendef\n`;
const long = '\t# padding\n'.repeat(14_000);

/** Rule id, words of the hint, the faulty source, the source as the hint has it, and other fields. */
export default [
  ['misspelt-pragma', /#@multiline/, `#@mulitline\n${script}`, `#@multiline\n${script}`],
  ['orphan-pragma', /directly above/, `#@multiline\nV = 1\n${script}`, `V = 1\n#@multiline\n${script}`],
  [
    'pragma-in-define',
    /top of the file/,
    `define A\n#@make-version 3.81\nendef\n${all}`,
    `#@make-version 3.81\ndefine A\nendef\n${all}`,
  ],
  [
    'pragma-in-define',
    /canned recipe/,
    `#@multiline\ndefine A\n#@multiline\n${steps}endef\nall: ; $(A)\n`,
    `define A\n#@multiline\n${steps}endef\nall: ; $(A)\n`,
  ],
  [
    'pragma-in-define',
    /define of their own/,
    'define U\n$(if $1,\n#@multiline\n$1:\n\t@x=ok\n\techo $$$$x\n)\nendef\n$(eval $(call U,all))\n',
    `${template('#@multiline\n')}define U\n$(if $1,$(call T,$1))\nendef\n$(eval $(call U,all))\n`,
  ],
  [
    'unclear-body',
    /each of the two/,
    `${template('#@multiline\n')}$(eval $(call T,a))\nall: a ; $(T)\n`,
    `${template('#@multiline\n')}$(eval $(call T,a))\ndefine C\n@true\nendef\nall: a ; $(C)\n`,
  ],
  [
    'unclear-body',
    /same define/,
    'define T\n\t#@multiline\n\t@x=ok\nendef\n$(eval $(T))\n',
    `${template('#@multiline\n')}$(eval $(call T,all))\n`,
  ],
  [
    'unclear-body',
    /one of the two/,
    `${template('#@multiline\n')}$(eval $(call T,all))\n$(eval $(value T))\n`,
    `${template('#@multiline\n')}$(eval $(call T,all))\n`,
  ],
  [
    'unclear-body',
    /every line of a canned recipe with a tab$/,
    'define C\n#@multiline\n@echo ok: > /dev/null\n\techo ok\nendef\nall: ; $(C)\n',
    'define C\n\t#@multiline\n\t@echo ok: > /dev/null\n\techo ok\nendef\nall: ; $(C)\n',
  ],
  [
    'unclear-body',
    /only the recipe lines/,
    'define T\n$1:\n\t#@multiline\n\t@x=ok\necho $$$$x\nendef\n',
    'define T\n$1:\n\t#@multiline\n\t@x=ok\n\techo $$$$x\nendef\n$(eval $(call T,all))\n',
  ],
  [
    'unclear-body',
    /\$\(if/,
    'define C\n\t#@multiline\n\t@x=no\nifndef V\n\tx=ok\nendif\n\techo $$x\nendef\n',
    'define C\n\t#@multiline\n\t@x=no\n\t$(if $(V),,x=ok)\n\techo $$x\nendef\nall: ; $(C)\n',
  ],
  [
    'indirect-text',
    /in the recipe itself/,
    `#@multiline\ndefine A\n${steps}endef\nB = $(A)\nall: ; $(B)\n`,
    `#@multiline\ndefine A\n${steps}endef\nall: ; $(A)\n`,
  ],
  [
    'indirect-text',
    /inside its define/,
    `#@multiline\ndefine all_DO\n${steps}endef\nall: ; $($@_DO)\n`,
    `define all_DO\n#@multiline\n${steps}endef\nall: ; $($@_DO)\n`,
  ],
  [
    'indirect-text',
    /above its rule/,
    `#@multiline\n${template('')}$(eval $(call T,all))\n`,
    `${template('#@multiline\n')}$(eval $(call T,all))\n`,
  ],
  [
    'tested-script',
    /test \$\$\? after/,
    'define C\n#@multiline\nfalse\necho no\nendef\nall: ; @$(C) || echo ok\n',
    'define C\n#@multiline\nfalse\necho no\nendef\nall: ; @$(C); [ $$? = 0 ] || echo ok\n',
  ],
  ['duplicate-pragma', /keep one/, `#@multiline\n#@multiline\n${script}`, `#@multiline\n${script}`],
  ['bad-argument', /#@heredoc \[raw\]/, heredoc('\tok\n\tEOF\n', ' rare'), heredoc('\tok\n\tEOF\n', ' raw')],
  ['unknown-version', /3\.81 up/, `#@make-version 3.79\n${all}`, `#@make-version 3.81\n${all}`],
  [
    'unknown-rule-id',
    /in brackets/,
    `#@allow spelling\n#@mulitline\n${all}`,
    `#@allow misspelt-pragma\n#@mulitline\n${all}`,
  ],
  [
    'bad-strategy',
    /strategy=echo/,
    `#@multiline strategy=foreach\n${script}`,
    `#@multiline strategy=echo\n${script}`,
  ],
  [
    'strategy-too-new',
    /#@make-version 4\.0/,
    `#@multiline strategy=file\n${script}`,
    `#@multiline strategy=file\n${script}`,
    { fixedVersion: '4.0' },
  ],
  [
    'pragma-needs-gnu',
    /#@make-version 3\.81/,
    'W = ok\n#@chunk\nall: ; @echo $(W)\n',
    'W = ok\n#@chunk\nall: ; @echo $(W)\n',
    { version: 'posix', fixedVersion: '3.81' },
  ],
  ['missing-tab', /with a tab/, '#@multiline\nall:\n    @echo ok\n', '#@multiline\nall:\n\t@echo ok\n'],
  [
    'interrupted-recipe',
    /move it out/,
    '#@multiline\nall:\n\t@x=ok\n$(eval V = 1)\n\techo $$x\n',
    `$(eval V = 1)\n#@multiline\n${script}`,
  ],
  [
    'tangled-conditional',
    /inside the script/,
    'all:\nifndef A\n\t#@multiline\n\t@x=ok\nendif\n\techo $$x\n',
    'all:\n\t#@multiline\nifndef A\n\t@x=ok\nendif\n\t@echo $$x\n',
  ],
  [
    'unterminated-reference',
    /\$\$ for a dollar/,
    "#@multiline\nall:\n\t@: '$('\n\techo ok\n",
    "#@multiline\nall:\n\t@: '$$('\n\techo ok\n",
  ],
  ['unterminated-quote', /close it/, '#@multiline\nall:\n\t@echo "ok\n', '#@multiline\nall:\n\t@echo "ok"\n'],
  [
    'needs-posix-shell',
    /SHELL = \/bin\/sh/,
    `SHELL = python3\n${document}`,
    `SHELL = python3\nall: SHELL = /bin/sh\n${document}`,
  ],
  [
    'text-too-large',
    /standard input/,
    `#@multiline env sh -c\nall:\n\t@echo ok\n${long}`,
    `#@heredoc\nall:\n\t@env sh <<'EOF'\n\techo ok\n${long}\tEOF\n`,
  ],
  ['no-heredoc', /remove the pragma/, `#@heredoc\n${all}`, all],
  ['unterminated-heredoc', /holds EOF/, heredoc('\tok\n'), document],
  ['spoiled-delimiter', /white space/, heredoc('\tok\n\tEOF \n'), document],
  [
    'inexact-lowering',
    /X ::= \$\(X\) \$\(A\)/,
    'A = ok\nX ::=\nX += $(A)\nA = late\nall:\n\t@echo $(X)\n',
    'A = ok\nX ::=\nX ::= $(X) $(A)\nA = late\nall:\n\t@echo $(X)\n',
    { version: 'posix' },
  ],
  [
    'unquotable-value',
    /#@make-version 3\.81/,
    `V = it's\n${heredoc('\t$(V)\n\tEOF\n')}`,
    `V = it's\n${heredoc('\t$(V)\n\tEOF\n')}`,
    { version: 'posix', fixedVersion: '3.81', stdout: "it's\n" },
  ],
  [
    'inexact-lowering',
    /line that uses this define/,
    '.ONESHELL:\ndefine S\n\t@x=ok\n\techo $$$$x\nendef\ndefine T\n$1:\n$(S)\nendef\n$(eval $(call T,all))\n',
    '.ONESHELL:\ndefine S\n\t@x=ok\n\techo $$$$x\nendef\ndefine T\n$1:\n\t$(S)\nendef\n$(eval $(call T,all))\n',
    { version: '3.81' },
  ],
  [
    'inexact-lowering',
    /define of its own/,
    '.ONESHELL:\ndefine U\n$(if $1,$1:\n\t@x=ok\n\techo $$$$x\n)\nendef\n$(eval $(call U,all))\n',
    `.ONESHELL:\n${template('')}define U\n$(if $1,$(call T,$1))\nendef\n$(eval $(call U,all))\n`,
    { version: '3.81' },
  ],
  [
    'inexact-lowering',
    /out of the define/,
    `define T\n.ONESHELL:\nendef\n$(eval $(T))\n${script}`,
    `.ONESHELL:\n${script}`,
    { version: '3.81' },
  ],
  [
    'inexact-lowering',
    /out of the conditional/,
    `ifndef A\n.ONESHELL:\nendif\n${script}`,
    `.ONESHELL:\n${script}`,
    { version: '3.81' },
  ],
  [
    'inexact-lowering',
    /whole recipe in each branch/,
    '.ONESHELL:\nifndef A\nall:\n\t@x=ok\nelse\nother:\nendif\n\t@echo $$x\n',
    `.ONESHELL:\nifndef A\n${script}else\nother:\n\t@echo $$x\nendif\n`,
    { version: '3.81' },
  ],
].map(([ruleId, hint, faulty, fixed, rest]) => ({ ruleId, hint, faulty, fixed, stdout: 'ok\n', ...rest }));
