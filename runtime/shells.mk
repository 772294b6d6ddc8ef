# .ONESHELL and .SHELLFLAGS for a make that lacks them, and a shell of its own for one recipe.

# Prints each argument as a line of a .ONESHELL recipe.
# That is without the blanks, @, - and + that start a command.
# A line after an odd number of backslashes is a continuation, and starts none. The sh of Git for Windows would
# halve a doubled backslash, so the one here is quoted.
mkpp.printRecipe = mkpp_print() { mkpp_end=; for mkpp_line do \
  [ $$(($${\#mkpp_end} % 2)) = 1 ] || mkpp_line=$${mkpp_line\#"$${mkpp_line%%[![:blank:]@+-]*}"}; \
  printf '%s\n' "$$mkpp_line"; mkpp_end=$${mkpp_line\#\#*[!'\']}; done; }; mkpp_print

# $(call mkpp.printFor,SHELL): prints the lines of a .ONESHELL recipe as make would give them to that shell.
# make knows a POSIX shell by its name alone, and knows neither mksh nor yash.
mkpp.printFor = $(if $(filter sh ash bash dash ksh rksh zsh,$(notdir $1)),$(mkpp.printRecipe),printf '%s\n')

# $(call mkpp.quoteUntabbed,TEXT): mkpp.quote, after make's own step: it takes a tab off each later line.
mkpp.quoteUntabbed = $(call mkpp.quote,$(subst $(mkpp.NL)$(mkpp.TAB),$(mkpp.NL),$1))

# The current target, as a rule would name it.
mkpp.target = $(subst %,\%,$(subst :,\:,$(subst $(mkpp.SPACE),\ ,$@)))$(if $%,($%))

# Has sh run this recipe, whatever SHELL is.
# It stands last, so that the recipe's $(shell) calls keep theirs.
mkpp.enterSh = $(call mkpp.giveWay,SHELL,$(mkpp.binSh))$(call mkpp.giveWay,.SHELLFLAGS,-c)$(eval \
  mkpp.inSh.$$@$$% := 1)$(if $(filter-out $(mkpp.binSh) -c -ec,$(mkpp.plainShell) $(.SHELLFLAGS)),$(error \
  cannot set SHELL for $@: set SHELL, .SHELLFLAGS and VPATH only in the sources that mkpp reads))

# $(call mkpp.giveWay,NAME,VALUE): has NAME be VALUE under mkpp.enterSh.
# It stays as it is otherwise.
# The target's later :: rules and their prerequisites inherit it. It misses a target that VPATH found, which make has
# filed under another name; for that one, the assignments in the sources ask mkpp.inSh themselves.
mkpp.giveWay = $(eval mkpp.value := $$($1))$(eval $$(mkpp.target): mkpp.had.$1 := $$(mkpp.value))$(eval \
  $$(mkpp.target): override $1 = $$(if $$(mkpp.inSh),$2,$$(mkpp.had.$1)))

# Not empty once the current recipe has asked for sh.
mkpp.inSh = $(value mkpp.inSh.$(value @)$(value %))

# Gives a :: rule the SHELL that an earlier rule of its target has set aside.
mkpp.leaveSh = $(eval mkpp.inSh.$$@$$% :=)

# On 3.81, has every command run with .SHELLFLAGS, through the SHELL that is set now.
mkpp.passFlags = $(if $(filter 3.81,$(MAKE_VERSION)),$(if $(findstring mkpp.flagPasser,$(value SHELL)),,$(eval \
  mkpp.$(if $(filter command,$(origin SHELL)),given,written)Shell $(if $(filter simple,$(flavor SHELL)),:= $$(SHELL),= \
  $(value SHELL))))$(eval $(if $(filter command override,$(origin SHELL)),override) SHELL = $$(mkpp.flagPasser)))

# A SHELL that starts the real one, with .SHELLFLAGS in place of the -c that make adds.
# It gives an exported SHELL its value back. Its last word tells it from any other SHELL.
mkpp.flagPasser = /bin/sh -c '$(call mkpp.sq,case $$SHELL in (*" mkpp") SHELL='$(call mkpp.sq,$(mkpp.realShell))';; esac; \
  [ "$${3-}$$1" = -c ] && set -- $(.SHELLFLAGS) "$$2"; exec $(mkpp.realShell) "$$@")' mkpp

# The real shell: the command line's, or else the Makefile's.
mkpp.realShell = $(or $(value mkpp.givenShell),$(mkpp.writtenShell))

# What the Makefile reads in place of $(SHELL), so that it never sees mkpp.flagPasser.
mkpp.plainShell = $(if $(filter mkpp,$(SHELL)),$(mkpp.realShell),$(SHELL))

# The function to call in place of $(shell), for a command of several lines under .ONESHELL.
# make 3 would drop its newlines. Where make's own will do, no helper may stand between: 4.4 expands exported
# variables for each $(shell), and takes a helper that is then being expanded for empty.
mkpp.shellKeepingLines = $(if $(filter 3.%,$(MAKE_VERSION)),mkpp.oneShell,shell)

# $(call mkpp.oneShell,COMMAND): $(shell COMMAND) as under .ONESHELL.
mkpp.oneShell = $(call mkpp.sh,exec $(SHELL) $(or $(.SHELLFLAGS),-c) "$$($(call \
  mkpp.printFor,$(SHELL)) '$(mkpp.quote)')")

# Starts a line that has a -. From 4.4 on, .POSIX gives the shell no -e for such a line.
mkpp.lenient = $(if $(filter 3.% 4.0 4.1 4.2% 4.3,$(MAKE_VERSION)),set +e; )
