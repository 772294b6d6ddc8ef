# .ONESHELL and .SHELLFLAGS for a make that lacks them, and a shell of its own for one recipe.

# $(call mkpp.runRecipe,PREFIX,RUNNER,VIA,LINES): mkpp.runScript under the rules of .ONESHELL.
# Those apply to the expanded text, in which make also takes a tab off each later line of a value.
mkpp.runRecipe = $(call mkpp.runText,$1,$2,$3,$(call mkpp.view,run,$(subst $(mkpp.NL)$(mkpp.TAB),$(mkpp.NL),$4)))

# $(call mkpp.runText,PREFIX,RUNNER,VIA,TEXT): the same for the expanded text, whose own prefix counts too.
mkpp.runText = $(call mkpp.runStripped,$1$(call mkpp.prefix,$4),$2,$3,$(call mkpp.stripped,$4))

# $(call mkpp.stripped,TEXT): TEXT as the shell gets it: a POSIX shell has no blanks, @, - or + before any line.
mkpp.stripped = $(call $(if $(mkpp.isBourne),mkpp.commands,mkpp.command),$1)

# Not empty if make takes SHELL for a POSIX shell. It goes by the name alone, and knows neither mksh nor yash.
mkpp.isBourne = $(filter sh ash bash dash ksh rksh zsh,$(notdir $(SHELL)))

# $(call mkpp.runStripped,PREFIX,RUNNER,VIA,TEXT): runs TEXT, unless it is blank.
mkpp.runStripped = $(if $(subst $(mkpp.NL),,$4),$(call mkpp.runScript,$1,$2,$3,,$(call mkpp.line,$4)))

# $(call mkpp.set,NAME,VALUE): sets a variable for the recipe that is being expanded.
# Its prerequisites are built by now, so none of them inherits the value.
mkpp.set = $(eval mkpp.value := $$2)$(eval $$(mkpp.target): override $1 := $$(mkpp.value))$(if $(subst $2,,$($1)),$(error cannot set $1 for $@))

# The current target, as a rule would name it.
mkpp.target = $(subst %,\%,$(subst :,\:,$(subst $(mkpp.SPACE),\ ,$@)))$(if $%,($%))

# Has /bin/sh run this recipe, whatever SHELL is. It stands last, so that the recipe's $(shell) calls keep theirs.
mkpp.useSh = $(call mkpp.set,SHELL,/bin/sh)$(call mkpp.set,.SHELLFLAGS,-c)

# Not empty on 3.81, which always runs $(SHELL) -c, unless SHELL already passes the flags.
mkpp.flagless = $(if $(filter mkpp,$(SHELL)),,$(filter 3.81%,$(MAKE_VERSION)))

# Has 3.81 run this recipe with .SHELLFLAGS.
mkpp.useFlags = $(if $(mkpp.flagless),$(call mkpp.set,SHELL,/bin/sh -c '$(call mkpp.sq,$(mkpp.exportedShell) exec $(SHELL) $(.SHELLFLAGS)) "$$2"' mkpp))

# Shell text that gives an exported SHELL its own value back.
mkpp.exportedShell = case $$SHELL in *" mkpp") SHELL='$(call mkpp.sq,$(SHELL))';; esac;

# $(call mkpp.shell,COMMAND): $(shell COMMAND), with .SHELLFLAGS on 3.81 too.
mkpp.shell = $(if $(mkpp.flagless),$(call mkpp.sh,exec $(SHELL) $(.SHELLFLAGS) '$(call mkpp.sq,$1)'),$(shell $1))

# The function to call in place of $(shell). Where make's own will do, no helper may stand between: 4.4 expands
# exported variables for each $(shell), and takes a helper that is then being expanded for empty.
mkpp.shellWithFlags = $(if $(mkpp.flagless),mkpp.shell,shell)

# The same for a command of several lines under .ONESHELL, without which make drops its newlines.
mkpp.shellWithLines = $(if $(filter 3.%,$(MAKE_VERSION)),mkpp.shellScript,shell)

# $(call mkpp.shellScript,COMMAND): $(shell COMMAND) as under .ONESHELL.
mkpp.shellScript = $(call mkpp.sh,$(mkpp.newline) exec $(SHELL) $(if $(filter undefined,$(origin \
  .SHELLFLAGS)),-c,$(.SHELLFLAGS)) $(call mkpp.word,$(call mkpp.stripped,$1)))

# Starts a line that has a -. From 4.4 on, .POSIX gives the shell no -e for such a line.
mkpp.lenient = $(if $(filter 3.% 4.0 4.1 4.2% 4.3,$(MAKE_VERSION)),set +e; )
