# How a scratch file lives and dies.

# Runs $1 with /bin/sh, whatever SHELL is.
mkpp.sh = $(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,$(shell $1)))

# mkpp.mktemp
mkpp.mktemp = $(or $(call mkpp.sh,mktemp "$1/mkpp.XXXXXXXX"),$(error cannot make a scratch file))

# mkpp.absolute
mkpp.absolute = $(if $(filter /%,$(firstword $1)),,$(CURDIR)/)$1

# Makes scratch file $1 and puts its quoted name in mkpp.file$1. In a dry run, only if $1 ends in +.
mkpp.scratch = $(eval mkpp.path := $$(mkpp.newPath))$(eval mkpp.file$(subst +,,$1) := '$$(call mkpp.sq,$$(mkpp.path))')

# mkpp.newPath
mkpp.newPath = $(if $(mkpp.pretend),/dev/null/mkpp,$(call mkpp.absolute,$(call mkpp.mktemp,$${TMPDIR:-/tmp})))

# mkpp.pretend
mkpp.pretend = $(if $(findstring +,$1),,$(mkpp.dry))

# Fills the new scratch file from the variable that mkpp.from names; make -n shows the text instead.
mkpp.put = $(if $(mkpp.pretend),$(if $(findstring n,$(mkpp.dry)),$(info $($(mkpp.from)))),$(if $(word 2,$(mkpp.path)),$(call mkpp.putVia,$(call mkpp.mktemp,/tmp),$($(mkpp.from))),$(file >$(mkpp.path),$($(mkpp.from)))))

# 4.4 cuts a file name at its first space.
mkpp.putVia = $(file >$1,$2)$(call mkpp.sh,mv -f $1 '$(call mkpp.sq,$(mkpp.path))' || rm -f $1 '$(call mkpp.sq,$(mkpp.path))')

# Makes scratch file $1 with the text $2.
mkpp.write = $(call mkpp.scratch,$1)$(if $2,$(foreach mkpp.from,2,$(mkpp.put)))

# Runs the script $2 from a scratch file that removes itself first.
mkpp.script = $(call mkpp.scratch,$1)$(foreach mkpp.from,$(if $(mkpp.pretend),2,mkpp.selfRemoving),$(mkpp.put)). $(mkpp.file0)

# mkpp.selfRemoving
mkpp.selfRemoving = rm -f $(mkpp.file0)$(mkpp.NL)$2

# Removes the files $1 when the shell ends.
mkpp.remove = mkpp_remove() { rm -f $1; }; trap mkpp_remove EXIT; trap 'exit 1' HUP INT TERM;
