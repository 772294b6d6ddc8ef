# A script as one recipe line.
#
# make ends a command at every newline, so the text travels quoted, with a shell variable for its newlines, and
# the command prints it in place of make's echo. All of that is on one line and takes no process, so the
# shell's line numbers are the script's.
#
# RUNNER is the command that takes the script as its last argument. VIA names how the text gets there:
# mkpp.inline, or a helper of scratch.mk and a writer. Those are called with RUNNER and LINES, and may read
# mkpp.writer and mkpp.loud. That is `yes` if the command must print the script and `no` if not. make itself shows
# it in a dry run with a + (`forced`), and in a canned recipe (`make`); then it must be fit to read.

# $(call mkpp.runScript,PREFIX,RUNNER,VIA,LINES,LAST): the recipe line that runs LINES and LAST as one script.
# LINES is empty unless the script starts its recipe, because make -n prints them before the whole recipe.
mkpp.runScript = $1$(if $(mkpp.isDry),$(if $(findstring +,$1),$(call mkpp.carry,forced,$2,$3,$4$5),$(call \
  mkpp.preview,$2,$4,$5,$(call mkpp.view,dry,$5))),$(call mkpp.carry,$(mkpp.echoes),$2,$3,$4$5))

# $(call mkpp.carry,LOUD,RUNNER,VIA,LINES): the command, made by the helper that VIA names.
mkpp.carry = $(foreach mkpp.loud,$1,$(foreach mkpp.writer,$(lastword $3),$(call $(firstword $3),$2,$4)))

# $(call mkpp.preview,RUNNER,LINES,LAST,TEXT OF LAST): what make -n shows.
# make would strip some lines, and run one that starts with +. $(info) prints them as they are, but something
# must be left for make, or it reports that it had nothing to do.
mkpp.preview = $(if $(call mkpp.isFragile,$(mkpp.NL)$4),$(call mkpp.spell,$1,$(call mkpp.view,dry,$2$3)),$(if \
  $(and $2,$(findstring n,$(mkpp.letters))),$(info $(call mkpp.view,dry,$2)))$4)

# $(call mkpp.isFragile,TEXT): not empty if a line starts with a blank, @, - or +, or is empty.
mkpp.isFragile = $(strip $(foreach mkpp.mark,SPACE TAB NL,$(if $(findstring $(mkpp.NL)$(mkpp.$(mkpp.mark)),$1),x)) \
  $(foreach mkpp.mark,@ - +,$(if $(findstring $(mkpp.NL)$(mkpp.mark),$1),x)))

# $(call mkpp.inline,RUNNER,LINES): a command that holds the script.
mkpp.inline = $(call mkpp.hold,$1,$(mkpp.textToRun),$2)

# In a helper whose second argument is LINES: the text that will run.
mkpp.textToRun = $(call mkpp.view,$(if $(filter yes no,$(mkpp.loud)),run,spelt),$2)

# $(call mkpp.hold,RUNNER,TEXT,LINES): a command that holds TEXT, echoes LINES if it should, and runs TEXT.
mkpp.hold = $(if $(filter make forced,$(mkpp.loud)),$(call mkpp.spell,$1,$2),$(if $(filter yes,$(mkpp.loud)),@){ $(mkpp.newline) \
  mkpp_text=$(call mkpp.word,$2); $(if $(filter yes,$(mkpp.loud)),$(call mkpp.print,$(call \
  mkpp.view,echo,$3),$2))$1 "$$mkpp_text"; })

# $(call mkpp.print,ECHO,TEXT): a command that prints the echo of the script TEXT, which is in mkpp_text.
# The line has no room for two long texts, so a long script shows as it runs. 4.0 cannot measure every text.
mkpp.print = printf '%s\n' $(if $(and $(subst $2,,$1),$(or $(filter 4.0,$(MAKE_VERSION)),$(call \
  mkpp.isShort,$1))),$(call mkpp.word,$1),"$$mkpp_text");

# $(call mkpp.word,TEXT): TEXT as one shell word on one line.
mkpp.word = '$(subst $(mkpp.NL),'"$$mkpp_nl"',$(subst ','\'',$1))'

# Sets mkpp_nl to a newline: the third character of IFS, unless the shell was given another IFS.
# zsh has a NUL after it.
mkpp.newline := case $${IFS-} in ' $(mkpp.TAB)'[[:space:]]*) mkpp_nl=$${IFS$(mkpp.HASH)??}; \
  mkpp_nl=$${mkpp_nl%"$${mkpp_nl$(mkpp.HASH)?}"};; *) mkpp_nl=$$(printf '\n.'); mkpp_nl=$${mkpp_nl%.};; esac;

# $(call mkpp.spell,RUNNER,TEXT): a command that runs TEXT and is fit to read, with a line for each of its lines.
# bash counts the lines of an eval from the end of its second word, so that word must be on the first line.
# While make reads, as in the first expansion of a template, the command must hold no $ of ours.
mkpp.spell = $(if $@,$1$(if $(filter eval,$(lastword $1)), '') "$$($(call mkpp.printLines,$2))",$(call \
  mkpp.spellPlainly,$1,$2))

# $(call mkpp.spellPlainly,RUNNER,TEXT): the same with no $, so that it survives another expansion.
mkpp.spellPlainly = { mkpp_run() { $1 "`mkpp_text`"; }; mkpp_text() { $(call mkpp.printLines,$2); }; mkpp_run; }

# $(call mkpp.printLines,TEXT): a printf with each line of TEXT on a line of its own.
mkpp.printLines = printf '%s\n' \$(mkpp.NL)  '$(subst $(mkpp.NL),' \$(mkpp.NL)  ',$(call mkpp.sq,$1))'

# $(call mkpp.runCanned,PREFIX,RUNNER,VIA,LINES): mkpp.runScript for a canned recipe.
# The line that uses it may have an @ or a + that no helper can see, so the echo is left to make.
mkpp.runCanned = $1$(call mkpp.enclose,$2,$(call mkpp.carry,$(if $(and $@,$(findstring @,$1),$(if \
  $(mkpp.isDry),,yes)),no,make),$2,$3,$4))

# $(call mkpp.enclose,RUNNER,COMMAND): COMMAND, in a subshell if it would change the shell that it stands in.
mkpp.enclose = $(if $(findstring set -e;,$1)$(findstring trap mkpp_remove,$2),( $2 ),$2)
