# A list that a command reads from a file. The shell makes that file, so that it has no CR on Windows, and so that
# make -n shows all of the work. The commands for it come from a scratch file, which keeps the words out of make's echo.

# Writes the words $1 to the file that $$mkpp_list names.
# $2 is the line's @, - and +, and may be left out.
mkpp.listToFile = $(call mkpp.fileAlways,$(call mkpp.listSteps,mkpp_list,$1),@$(value 2))

# Keeps the words $2 in a file named by $1, until the shell ends.
# They stand one a line. Each trap replaces the one before it, so $3 names the files of the line's earlier lists.
# $4 is the command that prints the words, if that is not printf.
mkpp.listSteps = $1=$$($(mkpp.newTemp)); export $1; trap 'rm -f $$$1 $(value 3)' EXIT; trap 'exit 1' HUP INT TERM; \
  $(if $(strip $2),$(or $(value 4),printf '%s\n') '$(subst $(if ,) ,' ',$(subst ','\'',$(strip $2)))',true) > "$$$1" || exit
