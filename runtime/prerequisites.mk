# .EXTRA_PREREQS before 4.3. When all is read, the extra prerequisites become ordinary ones, and mkpp.added.TARGET lists
# them. Recipes read $^ and its kin through helpers that leave them out again.

# $(call mkpp.noteExtra,TARGETS,OPERATOR): repeats the assignment of mkpp.extraText to their .EXTRA_PREREQS.
mkpp.noteExtra = $(if $(if $(filter ?=,$2),$(filter-out undefined,$(origin .EXTRA_PREREQS))),,$(if $(foreach \
  mkpp.t,$(call mkpp.fileNames,$1),$(if $(findstring %,$(mkpp.t)),,$(eval mkpp.extraOf.$$(mkpp.t) $2 $(subst \
  $(mkpp.HASH),\$(mkpp.HASH),$(value mkpp.extraText)))$(eval mkpp.owners += $(subst $$,$$$$,$(mkpp.t))))),)$(call \
  mkpp.atEnd,mkpp.addOwnExtras))

# Gives each target its own .EXTRA_PREREQS.
mkpp.addOwnExtras = $(foreach mkpp.t,$(sort $(value mkpp.owners)),$(call mkpp.addFiles,$(call \
  mkpp.fileNames,$(mkpp.extraOf.$(mkpp.t)))))$(eval mkpp.owners :=)

# $(call mkpp.addFiles,FILES): they become prerequisites of the target mkpp.t, unless it is among them.
mkpp.addFiles = $(if $(filter $(mkpp.t),$1),,$(call mkpp.addNew,$(filter-out $(value mkpp.added.$(mkpp.t)),$1)))

# $(call mkpp.addNew,FILES): does that for files that the target does not have yet.
mkpp.addNew = $(if $1,$(call mkpp.depend,$(mkpp.t),$1)$(eval \
  mkpp.added.$$(mkpp.t) := $$(value mkpp.added.$$(mkpp.t)) $$1))

# The extra prerequisites of every target, as a rule spells them.
mkpp.commonExtra = $(if $(value .EXTRA_PREREQS),$(.EXTRA_PREREQS))

# $(call mkpp.noteRule,TARGETS,PREREQUISITES): the targets get the global .EXTRA_PREREQS, as may what a built-in rule makes.
mkpp.noteRule = $(eval mkpp.ruled += $(subst $$,$$$$,$(call mkpp.fileNames,$1)))$(eval \
  mkpp.named += $(subst $$,$$$$,$(call mkpp.fileNames,$2)))$(call mkpp.atEnd,mkpp.addCommonExtra)

# $(call mkpp.noteVariables,TARGETS): they have variables of their own, for which make leaves out the global .EXTRA_PREREQS.
mkpp.noteVariables = $(eval mkpp.exempt += $(subst $$,$$$$,$(subst %,\%,$(call mkpp.fileNames,$1))))

# Gives the global .EXTRA_PREREQS to the targets that have been noted. A group has them if any member has.
# Under make -r there are no built-in rules, and SUFFIXES is empty.
mkpp.addCommonExtra = $(call mkpp.addToEach,$(call mkpp.fileNames,$(mkpp.commonExtra)),$(foreach mkpp.t,$(filter-out \
  $(value mkpp.exempt),$(mkpp.ruled)),$(mkpp.t) $(value mkpp.members.$(mkpp.t))) $(foreach mkpp.t,$(sort \
  $(if $(value SUFFIXES),$(mkpp.named) $(value MAKECMDGOALS))),$(if $(mkpp.isBuiltIn),$(mkpp.t))))$(eval mkpp.ruled :=)$(eval mkpp.named :=)

# $(call mkpp.addToEach,FILES,TARGETS): FILES become prerequisites of each target that is no pattern.
mkpp.addToEach = $(foreach mkpp.t,$(sort $2),$(if $(findstring %,$(mkpp.t)),,$(call mkpp.addFiles,$1)))

# Not empty if a built-in rule may make mkpp.t from a file that exists or that a rule names.
mkpp.isBuiltIn = $(strip $(foreach mkpp.f,$(if $(filter %.c,$(mkpp.t)),$(mkpp.t:.c=.y) $(mkpp.t:.c=.l),$(if $(filter-out \
  .o,$(suffix $(mkpp.t))),,$(addprefix $(mkpp.t:.o=).,c cc cpp C s S f F m p r y l))),$(or $(call \
  mkpp.located,$(mkpp.f)),$(if $(filter %.o,$(mkpp.t)),$(filter $(mkpp.f),$(mkpp.ruled))))))

# Has make's built-in rules link without the extra prerequisites.
# As suffix rules they keep their rank, and go when the built-in ones do.
mkpp.linkOwnInputs = $(if $(value mkpp.links),,$(eval mkpp.links := 1)$(foreach mkpp.f,o c cc cpp C s S f F,$(eval \
  .$(mkpp.f): ; $$(LINK.$(mkpp.f)) $$(mkpp.ownInputs) $$(LOADLIBES) $$(LDLIBS) -o $$@)))

# Starts the recipe of a rule that lists mkpp.commonExtra itself.
mkpp.hideCommonExtra = $(eval mkpp.alsoAdded.$$(mkpp.self) := $$(call mkpp.fileNames,$$(mkpp.commonExtra)))

# The prerequisites that were added to this target.
mkpp.additions = $(value mkpp.added.$(mkpp.self)) $(value mkpp.alsoAdded.$(mkpp.self))

# $(call mkpp.withWords,LIST,FILES): LIST, in which each of FILES is one word.
mkpp.withWords = $(if $(findstring <,$2),$(call mkpp.withWords,$(subst $(call mkpp.asText,$(firstword \
  $2)),$(firstword $2),$1),$(wordlist 2,$(words $2),$2)),$1)

# The plain names $1.
mkpp.withWords ?= $1

# $(call mkpp.onlyAdded,ADDED,ALL): the files that ALL names no more often than they were added.
# A file that VPATH finds has a folder before its name.
mkpp.onlyAdded = $(foreach mkpp.f,$1,$(foreach mkpp.g,$(if $(filter $(mkpp.f),$2),,%/)$(mkpp.f),$(if \
  $(word $(words x $(filter $(mkpp.f),$1)),$(filter $(mkpp.g),$2)),,$(mkpp.g))))

# $(call mkpp.lessAdded,LIST): LIST without the files that this target has only as added prerequisites.
mkpp.lessAdded = $(call mkpp.asText,$(filter-out $(call mkpp.onlyAdded,$(mkpp.additions),$(call \
  mkpp.withWords,$+,$(mkpp.additions))),$(call mkpp.withWords,$1,$(mkpp.additions))))

# The value of $^ without the added prerequisites.
mkpp.ownInputs = $(call mkpp.lessAdded,$^)

# The value of $< without the added prerequisites.
mkpp.ownFirst = $(if $(call mkpp.lessAdded,$<),$<,$(firstword $(mkpp.ownInputs)))

# The value of $? without the added prerequisites.
mkpp.ownNewer = $(call mkpp.lessAdded,$?)

# The value of $+ without the added prerequisites.
mkpp.ownListed = $(strip $(call mkpp.dropEach,$(foreach mkpp.f,$(mkpp.additions),$(or $(filter $(mkpp.f),$^),$(firstword \
  $(filter %/$(mkpp.f),$^)))),$(call mkpp.lessAdded,$+)))

# $(call mkpp.dropEach,WORDS,LIST): LIST without the last occurrence of each of WORDS.
mkpp.dropEach = $(if $(filter $1,$2),$(call mkpp.dropEach,$(wordlist 2,$(words $1),$1),$(call \
  mkpp.dropLast,$(firstword $1),$2)),$2)

# $(call mkpp.dropLast,WORD,LIST): LIST without the last occurrence of WORD.
mkpp.dropLast = $(if $(filter $1,$2),$(if $(filter $1,$(lastword $2)),$(wordlist 2,$(words $2),x $2),$(call \
  mkpp.dropLast,$1,$(wordlist 2,$(words $2),x $2)) $(lastword $2)),$2)
