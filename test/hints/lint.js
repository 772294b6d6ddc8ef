// The hints for a plain Makefile. With `lint`, the faulty text is one; with `lintsFixed`, the fixed text stays one.

const byHand = (hint, faulty, fixed, stdout, more) => ({
  ruleId: 'too-new',
  lint: true,
  lintsFixed: true,
  hint,
  faulty,
  fixed,
  stdout,
  ...more,
});
const adopted = (ruleId, hint, faulty, stdout, fixed = faulty) => ({
  ruleId,
  lint: true,
  hint,
  faulty,
  fixed,
  fixedVersion: '3.81',
  stdout,
});
const show = 'all: ; @echo $(V)\n';

export default [
  byHand(
    /end each recipe line but the last with ; \\/,
    '.ONESHELL:\nall:\n\t@cd /\n\tpwd\n',
    'all:\n\t@cd /; \\\n\tpwd\n',
    '/\n',
  ),
  byHand(
    /start each recipe line with set/,
    '.SHELLFLAGS = -ec\nall: ; @false; echo lost\n',
    'all: ; @set -e; false; echo lost\n',
    'failed\n',
    { run: 'make || echo failed' },
  ),
  byHand(/start recipe lines with a tab/, '.RECIPEPREFIX = >\nall:\n>@echo a\n', 'all:\n\t@echo a\n', 'a\n'),
  byHand(/write NAME := \$\(shell COMMAND\)/, `V != echo a\n${show}`, `V := $(shell echo a)\n${show}`, 'a\n'),
  byHand(/write :=/, `V ::= a\n${show}`, `V := a\n${show}`, 'a\n'),
  byHand(/remove a plain =/, `define V =\na\nendef\n${show}`, `define V\na\nendef\n${show}`, 'a\n'),
  byHand(
    /assign the text on a line after/,
    `define V :=\na\nendef\n${show}`,
    `define TEXT\na\nendef\nV := $(TEXT)\n${show}`,
    'a\n',
  ),
  adopted('too-new', /run mkpp --init/, 'a b &: ; @echo once\n', 'once\n'),
  adopted('unread-pragma', /mkpp --init/, '#@multiline\nall:\n\t@cd /\n\tpwd\n', '/\n'),
  adopted(
    'heredoc-without-pragma',
    /run mkpp --init, and put #@heredoc/,
    'all:\n\t@cat <<E\n\ta\n\tE\n',
    'a\n',
    '#@heredoc\nall:\n\t@cat <<E\n\ta\n\tE\n',
  ),
];
