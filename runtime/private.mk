# private before 3.82, and an exported one before 4.4.1. A private value waits in a variable of its own, a slot. The
# target gets it when its recipe is expanded: its prerequisites are built by then, so none inherits it.

# $(call mkpp.openSlot,TARGETS,NAME OPERATOR): opens a slot for that private assignment.
# It is for no target if the command line has set NAME, or the environment under -e: the only origins of two words.
mkpp.openSlot = $(eval mkpp.slots += x)$(eval mkpp.how.$(mkpp.slot) := $$2)$(eval \
  mkpp.for.$(mkpp.slot) := $(if $(filter override,$2)$(if $(word 2,$(origin $(lastword $(filter-out \
  %=,$2)))),,weak),$$(call mkpp.fileNames,$$1)))$(if $(foreach mkpp.f,$(mkpp.for.$(mkpp.slot)),$(eval \
  mkpp.slots.$(if $(findstring %,$(mkpp.f)),%,$$(mkpp.f)) += $(mkpp.slot))),)

# The name of the slot that was opened last.
mkpp.slot = mkpp.slot.$(words $(value mkpp.slots))

# Gives this target its private variables.
mkpp.takePrivate = $(call mkpp.takeSlots,mkpp.assignSlot)

# Gives this target its private variables, and keeps them from the prerequisites of its later :: rules.
mkpp.takeGuarded = $(call mkpp.takeSlots,mkpp.guardSlot)

# $(call mkpp.takeSlots,HELPER): calls HELPER once for each slot of this target: those of patterns, then its own.
# In the recipe for a member of an archive, $@ is the archive.
mkpp.takeSlots = $(if $%$(value mkpp.given.$@),,$(eval mkpp.given.$$@ := 1)$(strip \
  $(foreach mkpp.s,$(call mkpp.slotsInOrder,$(value mkpp.slots.%)) $(value mkpp.slots.$(mkpp.self)),$(if \
  $(filter $(mkpp.for.$(mkpp.s)),$(mkpp.self)),$(call mkpp.takeSlot,$1,$(mkpp.how.$(mkpp.s)))))))

# $(call mkpp.takeSlot,HELPER,NAME OPERATOR): calls HELPER with the target, the assignment and NAME.
mkpp.takeSlot = $(eval mkpp.probe := mkpp.reached.$$(mkpp.s).$$(mkpp.self))$(call \
  $1,$(call mkpp.filedAs,$(call mkpp.places,$(mkpp.self))),$2,$(lastword $(filter-out %=,$2)))

# $(call mkpp.filedAs,PLACES): the one of them by which an assignment reaches this recipe, as a rule spells it.
# make files a target that VPATH has found under that path, although $@ no longer shows it.
mkpp.filedAs = $(foreach mkpp.p,$(or $(firstword $1),$(error cannot give $@ its private variables)),$(eval \
  $$(subst %,\%,$$(call mkpp.asRule,$$(mkpp.p))): $$(mkpp.probe) = 1)$(if $(value \
  $(mkpp.probe)),$(subst %,\%,$(call mkpp.asRule,$(mkpp.p))),$(call mkpp.filedAs,$(wordlist 2,$(words $1),$1))))

# $(call mkpp.assignSlot,TARGET,NAME OPERATOR): makes the assignment of the slot mkpp.s.
mkpp.assignSlot = $(eval $$1: $2 $$($(mkpp.s)))

# $(call mkpp.guardSlot,TARGET,NAME OPERATOR,NAME): the same, with a value that is the old one for any other target.
mkpp.guardSlot = $(if $(if $(filter ?=,$2),$(filter-out undefined,$(origin $3))),,$(foreach \
  mkpp.o,mkpp.old.$(mkpp.s).$(mkpp.self),$(call mkpp.copyVariable,$3)$(eval $$1: $(filter-out %=,$2) = $$(if $$(filter \
  $(mkpp.self),$$(mkpp.self)),$(if $(filter +=,$2),$$(if $$($(mkpp.o)),$$($(mkpp.o)) ))$$($(mkpp.s)),$$($(mkpp.o))))))

# $(call mkpp.copyVariable,NAME): the variable mkpp.o gets the text of NAME, or its value if the text does not tell that.
# $(value) shows only the last piece of a variable that targets have appended to.
mkpp.copyVariable = $(if $(filter recursive,$(flavor $1)),$(eval define $(mkpp.o)$(mkpp.NL)$(value $1)$(mkpp.NL)endef),$(eval \
  $(mkpp.o) :=))$(if $(subst x$($(mkpp.o)),,x$($1)),$(eval $(mkpp.o) := $$($1)))

# $(call mkpp.slotsInOrder,SLOTS): SLOTS, each once. A line with two patterns has noted its slot twice.
mkpp.slotsInOrder = $(if $1,$(firstword $1) $(call mkpp.slotsInOrder,$(filter-out $(firstword $1),$1)))

# Has make's built-in recipes start with mkpp.takePrivate, through the variables that they start with.
mkpp.hookBuiltIns = $(foreach mkpp.f,$(filter COMPILE.% LINK.% PREPROCESS.% LEX.% YACC.% LINT.%,$(.VARIABLES)),$(if \
  $(filter recursive,$(flavor $(mkpp.f))),$(if $(findstring mkpp.takePrivate,$(value $(mkpp.f))),,$(eval \
  $(mkpp.f) = $$(mkpp.takePrivate)$(subst $(mkpp.HASH),\$(mkpp.HASH),$(value $(mkpp.f)))))))
