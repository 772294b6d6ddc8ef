# A command that is too long for the system. make writes it to a scratch file while it expands the recipe, and runs
# a short command that reads the file, removes it, and then runs the text in the same shell.
#
# The Makefile sets these at its end. They hold for the whole build, as SHELL does.
#
#   mkpp.writer   the helper of writing.mk that the declared make needs
#   mkpp.unset    a command that hides the Makefile's own TMPDIR, if it has one: that may lie in the user's tree

# Runs $1, from a scratch file if it is long.
# $2 is the line's @, - and +, and may be left out. Each space counts as a word, since mkpp.isLong sees only words.
mkpp.fileIfLarge = $(if $(and $(call mkpp.isLong,$(subst $(if ,) , .,$1)),$(if $(call mkpp.isSkipped,$(value 2)),,x)),$(call \
  mkpp.viaScratch,$1,$(findstring @,$(value 2))$(findstring s,$(mkpp.switches))),$1)

# Runs $1 from a scratch file.
# $2 is the line's @, - and +, and may be left out.
mkpp.fileAlways = $(if $(call mkpp.isSkipped,$(value 2)),$1,$(call \
  mkpp.viaScratch,$1,$(findstring @,$(value 2))$(findstring s,$(mkpp.switches))))

# Has the shell read $1 from a new file.
# It prints the file unless $2 is given. On Windows $(file) ends the line in CRLF, so a comment takes the CR.
mkpp.viaScratch = $(foreach mkpp.f,$(or $(shell $(mkpp.newTemp)),$(error cannot make a scratch file)),$(call \
  $(mkpp.writer),>$(mkpp.f),$1 $(mkpp.HASH))$(if $2,,cat $(mkpp.f); )eval "$$(cat $(mkpp.f) && rm $(mkpp.f) || echo false)")

# Makes a private file.
# Its name is absolute and needs no quotes: make 4.4 would cut it at a space. Windows has TEMP and no /tmp. The sh of
# Git for Windows has a /tmp that make cannot see, and cygpath gives its real name.
mkpp.newTemp = $(value mkpp.unset)for d in "$${TMPDIR-}" "$${TEMP-}" /tmp; do case $$d in (*[![:alnum:]/:._~+-]*);; \
  (/*|?:*) mktemp $$d/mkpp.XXXXXX && break; esac; done 2>/dev/null | { cygpath -msf- || cat; } 2>/dev/null

# $(call mkpp.underSh,HELPER,COMMAND,PREFIX): calls a helper of this file where SHELL is another language.
mkpp.underSh = $(foreach SHELL,$(mkpp.binSh),$(foreach .SHELLFLAGS,-c,$(call $1,$2,$(value 3))))

# $(call mkpp.sh,COMMAND): its output, from sh whatever SHELL is.
mkpp.sh = $(foreach SHELL,$(mkpp.binSh),$(foreach .SHELLFLAGS,-c,$(shell $1)))

# The system's shell.
# Windows has no /bin.
mkpp.binSh = $(if $(findstring Windows,$(value MAKE_HOST)),sh,/bin/sh)

# $(call mkpp.inRecipe,COMMAND): COMMAND, unless a template's first stage would spoil it.
# There make would expand the shell variables of a loop or a scratch file once more.
mkpp.inRecipe = $1$(if $(value @),,$(if $(findstring mkpp_,$1)$(findstring /mkpp.,$1),$(error this canned recipe \
  must be expanded when its rule runs: in a template, write $$$$(call ...) or $$$$(NAME))))
