# How make was started, as far as a recipe that prints itself or makes a scratch file must know.

# make's one-letter options.
# 3.81 may put them after the long ones, and an escaped space is part of a folder's name. make stops updating a
# MAKEFLAGS that is overridden, as it must to remake an included file under -n; MFLAGS stays true.
mkpp.letters = $(filter-out --% -I% -O% -$$%,$(filter -%,$(subst \ ,,$(if \
  $(filter override command,$(origin MAKEFLAGS)),$(value MFLAGS),-$(value MAKEFLAGS)))))

# Not empty under make -n, -q and -t, which run only the lines that have a +.
mkpp.isDry = $(findstring n,$(subst q,n,$(subst t,n,$(mkpp.letters))))

# The + that hands a script the jobserver, but not where it would have the script run under make -n.
mkpp.plus = $(if $(mkpp.isDry),,+)

# $(call mkpp.echoes,PREFIX): yes if make would echo a line with this prefix as it runs it, else no.
mkpp.echoes = $(if $(or $(findstring @,$1),$(findstring s,$(mkpp.letters)),$(mkpp.isSilenced)),no,yes)

# Not empty if .SILENT covers this target: it is among the prerequisites, or there are none.
mkpp.isSilenced = $(filter $@,$(mkpp.silenced))$(if $(filter-out .SILENT,$(mkpp.silenced)),,$(strip $(mkpp.silenced)))

# What .SILENT covers. A line beside each such rule adds to it, since no function can ask make.
mkpp.silenced +=
