// $(shell) under a lowered .ONESHELL or .SHELLFLAGS.
import { lowers, text } from '../../support/cases.js';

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

lowers('an exported variable that calls $(shell) is in the environment of another $(shell)', {
  source: text`
    .SHELLFLAGS := -ec
    export TAG = $(shell echo v1)
    SEEN := $(shell env | sed -n 's/^TAG=//p')
    # Only 4.4 and later export to $(shell).
    all: ; @echo "[$(if $(filter shell-export,$(.FEATURES)),$(SEEN),v1)]"
  `,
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
