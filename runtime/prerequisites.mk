# .EXTRA_PREREQS before 4.3. The extra prerequisites become ordinary ones, and mkpp.extra.TARGET lists them. Recipes
# read $^ and its kin through helpers that leave them out again.

# $(call mkpp.addExtra,TARGETS,FILES): FILES become prerequisites of each target that is not itself among them.
# A rule would choose the default goal, and the assignment that this stands for does not.
mkpp.addExtra = $(eval mkpp.goal := $$(.DEFAULT_GOAL))$(strip $(foreach mkpp.t,$(filter-out \
  $(call mkpp.extraNames,$2),$(patsubst ./%,%,$1)),$(if $(findstring %,$(mkpp.t)),,$(call mkpp.addExtraTo,$(filter-out \
  $(value mkpp.extra.$(mkpp.t)),$(call mkpp.extraNames,$2))))))$(if $(mkpp.goal),,$(eval .DEFAULT_GOAL :=))

# $(call mkpp.addExtraTo,FILES): adds them to the target mkpp.t.
mkpp.addExtraTo = $(if $1,$(eval $$(mkpp.t): $$1)$(eval mkpp.extra.$$(mkpp.t) := $$(value mkpp.extra.$$(mkpp.t)) $$1))

# $(call mkpp.extraNames,FILES): FILES under the names that make gives them in a rule.
mkpp.extraNames = $(patsubst ./%,%,$(foreach mkpp.f,$1,$(or $(if \
  $(findstring *,$(mkpp.f))$(findstring ?,$(mkpp.f))$(findstring [,$(mkpp.f)),$(sort $(wildcard $(mkpp.f)))),$(mkpp.f))))

# The extra prerequisites of every target.
mkpp.globalExtra = $(if $(value .EXTRA_PREREQS),$(call mkpp.extraNames,$(.EXTRA_PREREQS)))

# $(call mkpp.withExtra,TARGETS): TARGETS, after noting that they get the global .EXTRA_PREREQS.
mkpp.withExtra = $(eval mkpp.extraTargets += $(subst $$,$$$$,$1))$1

# $(call mkpp.withoutExtra,TARGETS): TARGETS, after noting that they have variables, for which make leaves them out.
mkpp.withoutExtra = $(foreach mkpp.f,$1,$(if $(findstring %,$(mkpp.f)),,$(eval \
  mkpp.extraExempt += $(subst $$,$$$$,$(mkpp.f)))))$1

# $(call mkpp.withObjects,PREREQUISITES): PREREQUISITES, after noting the objects, which a built-in rule may compile.
mkpp.withObjects = $(eval mkpp.extraObjects += $(subst $$,$$$$,$(filter %.o,$1)))$1

# Gives the global .EXTRA_PREREQS to the targets that have been read so far.
mkpp.addGlobalExtra = $(call mkpp.addExtra,$(sort $(value mkpp.extraObjects) $(filter-out \
  $(value mkpp.extraExempt),$(value mkpp.extraTargets))),$(mkpp.globalExtra))

# Starts the recipe of a rule that lists mkpp.globalExtra itself.
mkpp.useGlobalExtra = $(eval mkpp.listed.$$@ := $$(mkpp.globalExtra))

# The prerequisites that this target has only as extra ones: $+ names them no more often than they were added.
mkpp.hidden = $(call mkpp.hiddenOf,$(value mkpp.extra.$@) $(value mkpp.listed.$@))

# $(call mkpp.hiddenOf,ADDED): what mkpp.hidden gives. A file that VPATH finds has a folder before its name.
mkpp.hiddenOf = $(foreach mkpp.f,$1,$(foreach mkpp.g,$(if $(filter $(mkpp.f),$+),,%/)$(mkpp.f),$(if \
  $(word $(words x $(filter $(mkpp.f),$1)),$(filter $(mkpp.g),$+)),,$(mkpp.g))))

# The value of $^ without the extra prerequisites.
mkpp.inputs = $(filter-out $(mkpp.hidden),$^)

# The value of $< without the extra prerequisites.
mkpp.firstInput = $(if $(filter $(mkpp.hidden),$<),$(firstword $(mkpp.inputs)),$<)

# The value of $? without the extra prerequisites.
mkpp.newerInputs = $(filter-out $(mkpp.hidden),$?)

# The value of $+ without the extra prerequisites.
mkpp.listedInputs = $(strip $(call mkpp.dropEach,$(value mkpp.extra.$@) $(value mkpp.listed.$@),$(filter-out \
  $(mkpp.hidden),$+)))

# $(call mkpp.dropEach,WORDS,LIST): LIST without the last occurrence of each of WORDS.
mkpp.dropEach = $(if $(filter $1,$2),$(call mkpp.dropEach,$(wordlist 2,$(words $1),$1),$(call \
  mkpp.dropLast,$(firstword $1),$2)),$2)

# $(call mkpp.dropLast,WORD,LIST): LIST without the last occurrence of WORD.
mkpp.dropLast = $(if $(filter $1,$2),$(if $(filter $1,$(lastword $2)),$(wordlist 2,$(words $2),x $2),$(call \
  mkpp.dropLast,$1,$(wordlist 2,$(words $2),x $2)) $(lastword $2)),$2)
