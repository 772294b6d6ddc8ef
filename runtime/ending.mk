# Work that must wait until make has read every rule and variable. A source that has such work, or may read a file that
# has, counts itself in mkpp.openFiles. The outermost one does the work when it ends.

# $(call mkpp.atEnd,HELPER): expands HELPER when the outermost generated file ends, or now if none is being read.
mkpp.atEnd = $(if $(value mkpp.openFiles),$(if $(filter $1,$(value mkpp.jobs)),,$(eval \
  mkpp.jobs := $(value mkpp.jobs) $1)),$(call mkpp.runJobs,$1))

# Ends a generated file.
mkpp.endFile = $(eval mkpp.openFiles := $(wordlist 2,999,$(mkpp.openFiles)))$(if $(mkpp.openFiles),,$(call \
  mkpp.runJobs,$(sort $(value mkpp.jobs)))$(eval mkpp.jobs :=))

# $(call mkpp.runJobs,HELPERS): expands them, and keeps the rules that they add from choosing the default goal.
mkpp.runJobs = $(eval mkpp.goal := $$(.DEFAULT_GOAL))$(if $(foreach mkpp.j,$1,$($(mkpp.j))),)$(if \
  $(mkpp.goal),,$(eval .DEFAULT_GOAL :=))
