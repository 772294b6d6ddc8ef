# The name under which make files a target. make's functions split at every space and its rules at every colon, so in
# these names <s> stands for a space and <c> for a colon.

# $(call mkpp.fileNames,TEXT): the files that a rule means by TEXT, each as one word.
mkpp.fileNames = $(if $(findstring \,$1)$(findstring ~,$1)$(filter ./%,$1)$(mkpp.hasWildcard),$(foreach \
  mkpp.n,$(subst \ ,<s>,$(subst \:,<c>,$1)),$(call mkpp.plainName,$(mkpp.n))),$(strip $1))

# The files $1, whose names are all plain.
mkpp.fileNames ?= $(strip $1)

# Not empty if the caller's first argument holds a wildcard.
mkpp.hasWildcard = $(findstring *,$1)$(findstring ?,$1)$(findstring [,$1)

# $(call mkpp.plainName,WORD): WORD without a leading ./, and with ~ and wildcards expanded.
mkpp.plainName = $(if $(filter-out ./,$(filter ./%,$1)),$(call mkpp.plainName,$(patsubst ./%,%,$(patsubst \
  .//%,././%,$1))),$(or $(if $(mkpp.hasWildcard),$(sort $(wildcard $1))),$(if $(filter ~%,$1),$(call \
  mkpp.underHome,$(firstword $(subst /, ,$1)),$1),$1)))

# $(call mkpp.underHome,~USER,WORD): WORD with the home folder in place of its ~USER.
mkpp.underHome = $(call mkpp.asWord,$(or $(if $(filter ~,$1),$(HOME)),$(wildcard $1),$1))$(patsubst $1%,%,$2)

# $(call mkpp.asWord,FILE): FILE as one word.
mkpp.asWord = $(subst $(mkpp.SPACE),<s>,$(subst :,<c>,$1))

# The plain name $1.
mkpp.asWord ?= $1

# $(call mkpp.asText,WORDS): the files as a recipe sees them.
mkpp.asText = $(subst <s>, ,$(subst <c>,:,$1))

# The plain names $1.
mkpp.asText ?= $1

# $(call mkpp.asRule,WORDS): the files as a rule spells them.
mkpp.asRule = $(subst <s>,\ ,$(subst <c>,\:,$1))

# The plain names $1.
mkpp.asRule ?= $1

# $(call mkpp.depend,WORDS,PREREQUISITES): adds that rule.
# After an escaped space, make 3 loses the prerequisites unless the colon stands outside every reference.
mkpp.depend = $(eval $$(call mkpp.asRule,$$1): $$(call mkpp.asRule,$$2))

# The current target as one word.
mkpp.self = $(call mkpp.asWord,$@)

# $(call mkpp.noteVpath,PATTERN FOLDERS): repeats a vpath line, which no function can ask make about.
mkpp.noteVpath = $(eval mkpp.vpaths := $$(if $$(word 2,$$1),$$(value mkpp.vpaths) $$(addprefix $$(firstword \
  $$1):,$$(wordlist 2,9999,$$(subst :, ,$$1))),$$(if $$(strip $$1),$$(filter-out $$(subst %,\%,$$(strip \
  $$1)):%,$$(value mkpp.vpaths)))))

# $(call mkpp.places,WORD): where make looks for that file, in order.
mkpp.places = $1 $(if $(filter /%,$1),,$(foreach mkpp.d,$(foreach mkpp.v,$(value mkpp.vpaths),$(if $(filter \
  $(firstword $(subst :, ,$(mkpp.v))),$1),$(lastword $(subst :, ,$(mkpp.v))))) $(if $(value VPATH),$(subst \
  :, ,$(VPATH))),$(mkpp.d:/=)/$1))

# The one place for the file $1, with no VPATH.
mkpp.places ?= $1

# $(call mkpp.located,WORD): the first of those places that has the file, if any does.
# $(wildcard) would have make remember the folder as it is now.
mkpp.located = $(firstword $(foreach mkpp.p,$(call mkpp.places,$1),$(if $(realpath $(mkpp.p)),$(mkpp.p))))
