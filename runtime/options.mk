# The options that make was started with.

# make's one-letter options. 3.81 may put them after the long ones.
mkpp.options = $(filter-out --% -I% -O% -$$%,$(filter -%,-$(subst \ ,,$(value MAKEFLAGS))))

# mkpp.dry
mkpp.dry = $(findstring n,$(mkpp.options))$(findstring q,$(mkpp.options))$(findstring t,$(mkpp.options))

# Hands a script the jobserver, without running it under make -n.
mkpp.jobserver = $(if $(mkpp.dry),,+)
