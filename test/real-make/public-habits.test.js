import { expect, test } from 'vitest';
import { expectSameAsSource, lowers, referee, summary, text } from '../support/cases.js';
import { compileFiles } from '../support/projects.js';

// Habits of public builds, each cut down to the lines that matter.

lowers('a template whose name is an argument of the function that reads it', {
  source: text`
    .ONESHELL:
    each = $(foreach item,$2,$(eval $(call $1,$(item))))
    define visit
    $1:
    →@cd /
    →pwd
    endef
    $(call each,visit,a b)
  `,
  run: 'make a b',
});

lowers('under .ONESHELL, $(shell) keeps the newlines of its command', {
  source: text`
    .ONESHELL:
    define probe
    case x in
    x) echo matched;;
    esac
    endef
    FOUND := $(shell $(probe))
    define direct
    $(shell n=1
    echo "n=$$n")
    endef
    all: ; @echo "[$(FOUND)] [$(direct)]"
  `,
});

lowers('a target that lists every variable neither shows nor runs the helpers', {
  source: text`
    .ONESHELL:
    MINE = 1
    mine = $(filter-out MAKE% SHELL CURDIR .% GNUMAKEFLAGS mine,$(sort $(.VARIABLES)))
    vars:
    →@: $(foreach v,$(mine),$(if $(filter file,$(origin $v)),$(info $v=$($v))))
    →echo done
  `,
  // Without the limits, a helper that recurses for ever would take the machine's memory.
  run: 'ulimit -t 5; ulimit -v 1000000 2> /dev/null; make',
});

lowers('an exported variable that calls $(shell) is in the environment of another $(shell)', {
  source: text`
    .SHELLFLAGS := -ec
    export TAG = $(shell echo v1)
    SEEN := $(shell env | sed -n 's/^TAG=//p')
    # Only 4.4 and later export to $(shell).
    all: ; @echo "[$(if $(filter shell-export,$(.FEATURES)),$(SEEN),v1)]"
  `,
});

test.runIf(referee)('a private variable in a second expansion is either kept or reported', async () => {
  const source = text`
    .SECONDEXPANSION:
    page: private INPUT = $@.txt
    page: $$(INPUT)
    →@echo "from [$^]"
    page.txt: ; @echo "made $@ [$(INPUT)]"
  `;
  const { messages, files } = compileFiles(source, '3.81');
  if (messages.length) expect(summary(messages).join()).toMatch(/^[23] \w+ (cannot-lower|inexact-lowering)$/);
  else await expectSameAsSource(source, files.Makefile, '3.81', {}, 'make');
});

lowers('under .ONESHELL, a $(shell) in a recipe may span its lines', {
  source: text`
    .ONESHELL:
    all:
    →@echo "[$(shell echo a
    →echo b)]"
    →echo end
  `,
});
