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
const setter = 'define set\n$(eval V := $1)\n$(eval W := $1)\nendef\n';
const ownPath = 'PATH := $(CURDIR)/bin:$(PATH)\nall: ; @tool\n';
const wrapped = "all:\n\t@echo a | sed 'a\\\n\tb'\n";

export default [
  byHand(
    /move each script to a file of its own/,
    '.ONESHELL:\nall:\n\t@if true; then\n\techo yes\n\tfi\n',
    'all:\n\t@sh all.sh\n',
    'yes\n',
    { run: "printf '%s\\n' 'if true; then' 'echo yes' fi > all.sh; make" },
  ),
  byHand(
    /join simple commands with && and a backslash/,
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
  byHand(
    /set `hash := /,
    `V := $(subst x,#,axb)\nall: ; @echo '$(V)'\n`,
    `hash := \\#\nV := $(subst x,$(hash),axb)\nall: ; @echo '$(V)'\n`,
    'a#b\n',
  ),
  byHand(
    /put \$\(strip …\) round/,
    `${setter}$(call set,a)\n${show}`,
    `${setter}$(strip $(call set,a))\n${show}`,
    'a\n',
  ),
  byHand(/set SHELL := \/usr\/bin\/env sh/, ownPath, `SHELL := /usr/bin/env sh\n${ownPath}`, 'found\n', {
    ruleId: 'apple-make',
    run: `mkdir bin && printf '#!/bin/sh\\necho found\\n' > bin/tool && chmod +x bin/tool && make`,
  }),
  byHand(/move the command into a script file/, wrapped, 'all: ; @sh add.sh\n', 'a\nb\n', {
    ruleId: 'apple-make',
    run: `printf '%s\\n' "echo a | sed 'a\\\\" "b'" > add.sh && make`,
  }),
  adopted('apple-make', /run mkpp --init/, wrapped, 'a\nb\n'),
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
