# A command that is too long for the system. make writes it to a scratch file while it expands the recipe, and runs
# a short command that reads the file, removes it, and then runs the text in the same shell.
#
# PREFIX is the line's @, - and +. A WRITER is one of the first three helpers of writing.mk.

# $(call mkpp.anySize,PREFIX,COMMAND): COMMAND, through a scratch file unless it is short.
mkpp.anySize = $(if $(call mkpp.isName,$(call mkpp.escape,$2)),$1$2,$(call mkpp.viaFile,$1,$2,mkpp.writeFile))

# $(call mkpp.fileIfLong,PREFIX,COMMAND): COMMAND, through a scratch file if it is too long.
mkpp.fileIfLong = $(if $(call mkpp.tooLong,$2),$(call mkpp.viaFile,$1,$2,mkpp.writeFile),$1$2)

# $(call mkpp.anyLength,PREFIX,COMMAND): COMMAND, through a scratch file if it is too long.
# This is mkpp.fileIfLong for a make that may have no $(file).
mkpp.anyLength = $(if $(call mkpp.tooLong,$2),$(call mkpp.viaFile,$1,$2,mkpp.writeWords),$1$2)

# $(call mkpp.viaFile,PREFIX,COMMAND,WRITER): runs COMMAND from a scratch file.
mkpp.viaFile = $1$(if $(mkpp.isSkipped),$2,$(foreach mkpp.file,$(mkpp.newScratch),$(call \
  $3,>$(mkpp.file),$2)$(if $(findstring @,$1)$(findstring s,$(mkpp.switches)),,cat $(mkpp.file); )eval \
  "$$(cat $(mkpp.file) && rm $(mkpp.file) || echo false)"))

# The name of a new scratch file.
# It must need no quotes, and 4.4 would cut it at a space.
mkpp.newScratch = $(or $(call mkpp.sh,case $$TMPDIR in (*[!/[:alnum:]._+-]*) TMPDIR=; esac; \
  $(mkpp.tempFile)),$(error cannot make a scratch file))

# A command that makes a private file.
# That is in TMPDIR, or else in /tmp. A TMPDIR that is relative, or that the Makefile sets for its own ends, may be in
# the user's tree.
mkpp.tempFile = $(if $(filter file override,$(origin TMPDIR))$(filter-out /%,$(firstword $(value TMPDIR))),,mktemp \
  "$${TMPDIR:-/tmp}/mkpp.XXXXXXXX" 2> /dev/null ||) mktemp /tmp/mkpp.XXXXXXXX

# $(call mkpp.sh,COMMAND): its output, from /bin/sh whatever SHELL is.
mkpp.sh = $(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,$(shell $1)))

# $(call mkpp.inRecipe,COMMAND): COMMAND, unless a template's first stage would spoil it.
# There make would expand the shell variables of a loop or a scratch file once more.
mkpp.inRecipe = $1$(if $(value @),,$(if $(findstring mkpp_,$1)$(findstring /mkpp.,$1),$(error this canned recipe \
  must be expanded when its rule runs: in a template, write $$$$(call ...) or $$$$(NAME))))
