# .SHELLSTATUS for a make that does not set it. It is an ordinary variable there, so its readers need no change.

# The function to call in place of $(shell). 4.2 has the variable, but gives 0 for a command that a signal ends.
mkpp.shellWithStatus = $(if $(filter 3.% 4.0% 4.1% 4.2%,$(MAKE_VERSION)),mkpp.statusShell,shell)

# $(call mkpp.statusShell,COMMAND): what $(shell COMMAND) gives; it also sets .SHELLSTATUS.
mkpp.statusShell = $(call mkpp.statusTake,$(call \
  mkpp.sh,mkpp_out=$$($(mkpp.statusCommand)); printf 'mkpp-%s.%s\n%s\n' $$$$ $$? "$$mkpp_out"))

# The command $1, as the Makefile's own shell would be given it.
# make runs a plain echo without a shell, and a shell's own echo reads -n and backslashes differently.
mkpp.statusCommand = exec $(if $(mkpp.statusIsEcho),$1,$(SHELL) $(mkpp.statusFlags) '$(call mkpp.sq,$1)')

# The flags for SHELL. 3.81 has no .SHELLFLAGS of its own, and a SHELL that mkpp wrapped holds them already.
mkpp.statusFlags = $(if $(filter undefined,$(origin .SHELLFLAGS))$(filter mkpp,$(SHELL)),-c,$(.SHELLFLAGS))

# Whether $1 is an echo with no shell syntax, and the shell is the default.
mkpp.statusIsEcho = $(and $(filter echo,$(firstword $1)),$(if $(strip \
  $(filter-out /bin/sh -c -ec,$(SHELL) $(mkpp.statusFlags)) $(foreach \
  mkpp.c,$(mkpp.HASH) ; " * ? [ ] & | < > ( ) { } $$ ` ^ ~ !,$(findstring $(mkpp.c),$1))),,yes))

# $(call mkpp.statusTake,MARK.STATUS OUTPUT): OUTPUT; STATUS goes to .SHELLSTATUS.
# MARK holds the shell's process id, so that OUTPUT does not hold the same word. It comes first, because 4.0 may
# never return from splitting text that is not ASCII into words.
mkpp.statusTake = $(subst $(firstword $1),,$(subst $(firstword $1) ,,$1))$(eval \
  override .SHELLSTATUS := $(subst .,,$(suffix $(firstword $1))))

# The function to call in place of $(shell), in a project that reads $PPID.
mkpp.shellAsChild = $(if $(filter shell,$(mkpp.shellWithStatus)),shell,mkpp.childShell)

# $(call mkpp.childShell,COMMAND): mkpp.statusShell, where $PPID is make.
# A shell that another starts has that one for its parent, but a subshell keeps its $PPID.
mkpp.childShell = $(if $(findstring PPID,$1),$(call mkpp.statusTake,$(call mkpp.sh,exec $(SHELL) $(mkpp.statusFlags) \
  '$(call mkpp.sq,mkpp_set=$$-; set +e; mkpp_out=$$([ "$${mkpp_set%e*}" = "$$mkpp_set" ] || set -e; \
  eval '$(mkpp.sq)'); printf 'mkpp-%s.%s\n%s\n' $$$$ $$? "$$mkpp_out")')),$(mkpp.statusShell))
