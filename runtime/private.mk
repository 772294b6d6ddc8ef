# private before 3.82. A private value waits in a variable of its own, a slot. The target gets it when its recipe is
# expanded: its prerequisites are built by then, so none inherits it.

# $(call mkpp.private,TARGETS,NAME OPERATOR): TARGETS, after opening a slot for that private assignment.
mkpp.private = $(eval mkpp.slots += x)$(eval mkpp.how.$(mkpp.slot) := $$2)$(eval \
  mkpp.for.$(mkpp.slot) := $$(patsubst ./%,%,$$1))$(foreach mkpp.f,$(mkpp.for.$(mkpp.slot)),$(eval \
  mkpp.slots.$(if $(findstring %,$(mkpp.f)),%,$$(mkpp.f)) += $(mkpp.slot)))$1

# The name of the slot that was opened last.
mkpp.slot = mkpp.slot.$(words $(value mkpp.slots))

# Gives this target its private variables, once: those of patterns, then its own.
mkpp.usePrivate = $(if $(value mkpp.given.$@),,$(eval mkpp.given.$$@ := 1)$(strip \
  $(foreach mkpp.f,$(call mkpp.slotsInOrder,$(value mkpp.slots.%)) $(value mkpp.slots.$@),$(if \
  $(filter $(mkpp.for.$(mkpp.f)),$@),$(call mkpp.useSlot,$(mkpp.f),$(mkpp.how.$(mkpp.f)))))))

# $(call mkpp.useSlot,SLOT,NAME OPERATOR): makes the assignment for this target.
# Inside a recipe make would not see that the command line has set NAME, or the environment under -e: the only
# origins of two words.
mkpp.useSlot = $(if $(filter override,$2)$(if $(word 2,$(origin $(lastword $(filter-out %=,$2)))),,weak),$(eval \
  $$@: $2 $$($1)))

# $(call mkpp.slotsInOrder,SLOTS): SLOTS, each once. A line with two patterns has noted its slot twice.
mkpp.slotsInOrder = $(if $1,$(firstword $1) $(call mkpp.slotsInOrder,$(filter-out $(firstword $1),$1)))

# Has make's built-in recipes start with mkpp.usePrivate, through the variables that they start with.
mkpp.privateBuiltIns = $(foreach mkpp.f,$(filter COMPILE.% LINK.% PREPROCESS.% LEX.% YACC.%,$(.VARIABLES)),$(if \
  $(filter recursive,$(flavor $(mkpp.f))),$(if $(findstring mkpp.usePrivate,$(value $(mkpp.f))),,$(eval \
  $(mkpp.f) = $$(mkpp.usePrivate)$(subst $(mkpp.HASH),\$(mkpp.HASH),$(value $(mkpp.f)))))))
