# How a scratch file lives and dies. make creates and fills it while it expands the recipe, since no command
# could carry the text. The command that reads it removes it. A dry run makes none, unless the line has a +.
#
# mkpp.writer names the helper that fills it: mkpp.byFile or mkpp.byShell. The helpers that take RUNNER and LINES
# are the ways in which a script can travel; see script.mk.

# $(call mkpp.ifLarge,RUNNER,LINES): a command that holds the script if that is short, and else reads it from a file.
mkpp.ifLarge = $(call mkpp.holdIfShort,$1,$(mkpp.textToRun),$2)

# $(call mkpp.holdIfShort,RUNNER,TEXT,LINES): the same, once the text is known.
mkpp.holdIfShort = $(if $(and $(call mkpp.isMeasurable,$2),$(call mkpp.isShort,$2)),$(mkpp.hold),$(call mkpp.filed,$1,$3))

# $(call mkpp.filed,RUNNER,LINES): a command that reads the script from a scratch file.
mkpp.filed = $(call mkpp.fetch,$1,$(call mkpp.view,spelt,$2),$2)

# $(call mkpp.fetch,RUNNER,TEXT,LINES): a command that echoes LINES if it should, reads TEXT back, and runs it.
mkpp.fetch = $(if $(mkpp.isPretence),$(call mkpp.spell,$1,$2),$(if $(filter yes,$(mkpp.loud)),@){ $(call \
  mkpp.printFile,$3)$(call mkpp.take,$(call mkpp.store,$2)) $1 "$$mkpp_text"; })

# $(call mkpp.take,FILE): commands that set mkpp_text to the file's text and remove the file.
mkpp.take = mkpp_text=$$(cat $1 && rm -f $1) || exit;

# $(call mkpp.printFile,LINES): commands that echo a script of any size, if it should be echoed.
mkpp.printFile = $(if $(filter yes,$(mkpp.loud)),$(call mkpp.take,$(call mkpp.store,$(call \
  mkpp.view,echo,$1))) printf '%s\n' "$$mkpp_text"; )

# Not empty for a canned recipe in a dry run. Only the line that uses it could tell whether it has a +.
mkpp.isPretence = $(and $(filter make,$(mkpp.loud)),$(mkpp.isDry))

# $(call mkpp.loaded,RUNNER,LINES): a command for a script that is too long to be an argument.
# RUNNER ends in a short script that runs the file named by MKPP_SCRIPT.
mkpp.loaded = $(call mkpp.withFiles,mkpp.load,$1,$2)

# $(call mkpp.load,RUNNER,TEXT,LINES): the same, once the text is known.
mkpp.load = $(if $(mkpp.isPretence),$1,$(if $(filter yes,$(mkpp.loud)),@)$(call \
  mkpp.printFile,$3)MKPP_SCRIPT=$(call mkpp.own,$2) $1)

# $(call mkpp.withFiles,HELPER,RUNNER,LINES): the command that HELPER makes, and the removal of the files that it needs.
mkpp.withFiles = $(eval mkpp.owned :=)$(eval mkpp.detached :=)$(call mkpp.tidy,$(call $1,$2,$(call \
  mkpp.view,spelt,$3),$3))

# $(call mkpp.tidy,COMMAND): COMMAND, in a shell that removes the files when it ends.
# A trap or exec of the script's own would skip that, so such a script gets a subshell.
mkpp.tidy = $(if $(mkpp.owned),$(call mkpp.trapped,$(subst !e,!,$(subst !n,,$(subst !n@,,!n$(subst \
  !,!e,$1)))),$(findstring trap,$1)$(findstring exec,$1)),$1)

# $(call mkpp.trapped,COMMAND,APART): the same for a command with no @, in a subshell if APART is not empty.
# A shell handles a signal only when its command has ended. So where batches run in another process, it lets TERM
# end it at once; they notice, and remove their file themselves.
mkpp.trapped = $(if $(filter yes,$(mkpp.loud)),@)mkpp_remove() { rm -f $(mkpp.owned); }; trap mkpp_remove EXIT; \
  trap 'exit 1' HUP INT$(if $(or $(filter yes,$(mkpp.detached)),$(and $2,$(mkpp.detached))),, TERM); \
  export MKPP_SHELL=$$$$; $(if $2,( $1 ),$1)

# $(call mkpp.own,TEXT): mkpp.store, for a file that stays until the script ends.
mkpp.own = $(call mkpp.noteOwned,$(call mkpp.store,$1))

# $(call mkpp.noteOwned,FILE): FILE, which is added to those that the script must remove.
mkpp.noteOwned = $(eval mkpp.owned += $$1)$1

# $(call mkpp.store,TEXT): the quoted name of a new scratch file that holds the lines of TEXT.
mkpp.store = $(if $@,,$(error a canned recipe that needs a scratch file must be expanded when its rule runs: \
  in a template, write $$$$(call ...)))$(call mkpp.fill,$(call mkpp.newFile,$(mkpp.tmpdir)),$1)

# $(call mkpp.fill,PATH,TEXT): PATH quoted, after TEXT is written to it.
mkpp.fill = $(if $2,$(call $(mkpp.writer),$1,$2$(mkpp.NL)))'$(call mkpp.sq,$1)'

# The folder for scratch files, as shell text.
# From 4.4 on, $(shell) would see a TMPDIR that the Makefile sets for its own ends.
mkpp.tmpdir = $(if $(and $(filter shell-export,$(.FEATURES)),$(filter file override,$(firstword \
  $(origin TMPDIR)))),/tmp,$${TMPDIR:-/tmp})

# $(call mkpp.newFile,FOLDER): the full name of a new private file there, or in /tmp if that fails, as make's own do.
mkpp.newFile = $(or $(call mkpp.sh,d="$1"; [ -z "$${d%%/*}" ] || d=$$PWD/$$d; \
  mktemp "$$d/mkpp.XXXXXXXX" 2> /dev/null || mktemp /tmp/mkpp.XXXXXXXX),$(error cannot make a scratch file))

# $(call mkpp.byFile,PATH,TEXT): has make write the file.
# 4.4 cuts the name at its first space, so such a file is written in /tmp and moved.
mkpp.byFile = $(if $(findstring $(mkpp.SPACE),$1),$(call mkpp.byMove,$(call mkpp.newFile,/tmp),$1,$2),$(file >$1,$2))

# $(call mkpp.byMove,OTHER,PATH,TEXT): writes the file OTHER, and moves it to PATH.
mkpp.byMove = $(file >$1,$3)$(if $(call mkpp.sh,mv -f $1 '$(call mkpp.sq,$2)' && echo done),,$(error cannot write $2))

# $(call mkpp.byShell,PATH,TEXT): has the shell write the file.
mkpp.byShell = $(call mkpp.save,>,$1,$2)
