# Assignments that an older make lacks.

# What != does: the variable $1 gets the text $2, to be expanded on each use. $3 may be override.
mkpp.assign = $(eval $3 define $1$(mkpp.NL)$(if $(findstring !ndefine,!n$(strip $2))$(findstring !nendef,!n$(strip $2)),$$(mkpp.EMPTY))$2$(if $(findstring \!n,$(strip $2)!n),$$(mkpp.EMPTY))$(mkpp.NL)endef)
