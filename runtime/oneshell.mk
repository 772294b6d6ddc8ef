# The shell settings of 3.82, on an older make.

# Runs $1 as .ONESHELL would: one shell, which gets no @, - or + if it is a POSIX shell.
mkpp.oneshell = $(call mkpp.launch,$(call mkpp.prefix,$1),$(call $(if $(mkpp.bourne),mkpp.commands,mkpp.command),$(subst $(mkpp.NL)$(mkpp.TAB),$(mkpp.NL),$1)))

# mkpp.bourne
mkpp.bourne = $(filter sh ash bash dash ksh mksh rksh yash zsh,$(notdir $(SHELL)))

# mkpp.launch
mkpp.launch = $(if $(strip $2),$(if $(and $(mkpp.bourne),$(mkpp.pretend)),$2,@$1 set -- "$$(printf '%s\n' '$(call mkpp.quote,$2)')"; $(mkpp.echo)exec $(SHELL) $(.SHELLFLAGS) "$$1"))

# mkpp.echo
mkpp.echo = $(if $(findstring @,$1)$(findstring s,$(mkpp.options))$(mkpp.isSilenced),,printf '%s\n' "$$1"; )

# .SILENT covers its prerequisites, or every target if it has none.
mkpp.isSilenced = $(filter $@,$(mkpp.silenced))$(if $(filter-out .SILENT,$(mkpp.silenced)),,$(strip $(mkpp.silenced)))

# mkpp.silenced
mkpp.silenced +=

# Sets $1 to $2 for the recipe being expanded. Its prerequisites are built by now, so none inherits it.
mkpp.set = $(eval mkpp.value := $$2)$(eval $$(mkpp.target): override $1 := $$(mkpp.value))$(if $(subst $2,,$($1)),$(error cannot set $1 for $@))

# mkpp.target
mkpp.target = $(subst %,\%,$(subst :,\:,$(subst $(mkpp.SPACE),\ ,$@)))$(if $%,($%))

# mkpp.useSh
mkpp.useSh = $(call mkpp.set,SHELL,/bin/sh)$(call mkpp.set,.SHELLFLAGS,-c)

# 3.81 always runs $(SHELL) -c. These pass it .SHELLFLAGS instead, for a recipe and for $(shell).
mkpp.flagless = $(if $(filter mkpp,$(SHELL)),,$(filter 3.81%,$(MAKE_VERSION)))

# mkpp.useFlags
mkpp.useFlags = $(if $(mkpp.flagless),$(call mkpp.set,SHELL,/bin/sh -c '$(call mkpp.sq,$(mkpp.exportedShell) exec $(SHELL) $(.SHELLFLAGS)) "$$2"' mkpp))

# mkpp.exportedShell
mkpp.exportedShell = case $$SHELL in *" mkpp") SHELL='$(call mkpp.sq,$(SHELL))';; esac;

# mkpp.shell
mkpp.shell = $(if $(mkpp.flagless),$(call mkpp.sh,exec $(SHELL) $(.SHELLFLAGS) '$(call mkpp.sq,$1)'),$(shell $1))
