# How make was started, as far as a recipe that prints itself or makes a scratch file must know.

# The one-letter options.
# -I, -O and remake's -P, -x and -X come with a word, and an escaped space is part of a folder's name. 3.81 may put
# the letters after the long options. make stops updating a MAKEFLAGS that is overridden; MFLAGS stays true.
mkpp.switches = $(filter-out --% -I% -O% -P% -x% -X% -$$%,$(filter -%,$(subst \ ,,$(if \
  $(filter override command,$(origin MAKEFLAGS)),$(value MFLAGS),-$(value MAKEFLAGS)))))

# Whether -n, -q or -t skips the line.
# $1 is its @, - and +.
mkpp.isSkipped = $(if $(findstring +,$1),,$(findstring n,$(subst q,n,$(subst t,n,$(mkpp.switches)))))

# The + that hands a script the jobserver, unless it would have the script run under make -n.
mkpp.safePlus = $(if $(call mkpp.isSkipped,),,+)

# An @ if .SILENT covers this target.
# No function can ask make, so a line beside each such rule adds its prerequisites to mkpp.silenced, or .SILENT
# if it has none.
mkpp.silence = $(if $(filter $@,$(value mkpp.silenced))$(if $(filter-out .SILENT,$(value \
  mkpp.silenced)),,$(strip $(value mkpp.silenced))),@)
