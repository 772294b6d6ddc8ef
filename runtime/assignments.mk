# Assignments that an older make lacks.

# What != does: the variable $1 gets the text $2, to be expanded on each use. $3 may be override.
mkpp.assign = $(eval $3 define $1$(mkpp.NL)$(if $(findstring !ndefine,!n$(strip $2))$(findstring !nendef,!n$(strip $2)),$$(mkpp.EMPTY))$2$(if $(findstring \!n,$(strip $2)!n),$$(mkpp.EMPTY))$(mkpp.NL)endef)

# $(call mkpp.runAssignment,NAME): finishes NAME!= COMMAND for GNU make 3, which reads it as setting "NAME!".
# Every other make has run the command, and expands this to nothing. So that they can read them, this helper and
# the next two use only the = of POSIX.
mkpp.runAssignment = $(if $(filter 3.%,$(MAKE_VERSION)),$(call mkpp.assignLine,$1,$(shell $($1!))))

# $(call mkpp.assignLine,NAME,LINE): NAME gets LINE, to be expanded on each use.
# The empty references keep a leading space and a final backslash.
mkpp.assignLine = $(eval $1 = $(if $2,$$(mkpp.EMPTY)$(subst $(mkpp.printedHash),$$(mkpp.printedHash),$2)$$(mkpp.EMPTY)))

# A number sign, which a strict POSIX make has no way to escape.
mkpp.printedHash = $(shell printf '\043')
