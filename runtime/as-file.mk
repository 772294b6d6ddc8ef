# A list that a command reads from a file. The recipe line makes the file itself, so that make -n shows all of it.

# $(call mkpp.listInto,VARIABLE,WORDS): writes WORDS to a file, until the shell ends.
# They stand one a line, and the variable is exported with the file's name. A third argument names the files of the
# line's earlier lists. A fourth is the command that prints the words, if that is not printf.
mkpp.listInto = $1=$$($(mkpp.tempFile)); export $1; trap 'rm -f "$$$1" $(value 3)' EXIT; trap 'exit 1' HUP INT TERM; \
  $(if $(strip $2),$(or $(value 4),printf '%s\n') '$(subst $(mkpp.SPACE),' ',$(call mkpp.sq,$(strip $2)))') > "$$$1" || exit;
