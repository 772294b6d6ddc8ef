# $(file …) for a make that lacks some form of it. The first argument is always make's own: an operator and a name,
# either of which may come from a variable. A make that has the form uses it, and starts no process.

# $(call mkpp.fileWrite,>NAME,TEXT): what $(file >NAME,TEXT) does, and the same with >>.
# Text that does not end in a newline gets one.
mkpp.fileWrite = $(if $(filter 3.%,$(MAKE_VERSION)),$(call mkpp.fileSave,$1,$2$(if \
  $(findstring $(mkpp.NL)!z,$(subst !,!e,$2)!z),,$(mkpp.NL))),$(file $(mkpp.fileMode)$(mkpp.fileName),$2))

# $(call mkpp.fileSave,>NAME,LINES): has the shell write LINES, which end in a newline.
# Inside $(shell), /dev/stdout would be the pipe back to make.
mkpp.fileSave = $(if $(filter /dev/stdout /dev/fd/1,$(mkpp.fileName)),$(info \
  $(subst !e,!,$(subst $(mkpp.NL)!z,,$(subst !,!e,$2)!z))),$(mkpp.fileCreate)$(call mkpp.appendAny,>$(mkpp.fileWord),$2))

# $(call mkpp.fileCreate,>NAME): what $(file >NAME) does with no text, and the same with >>.
# 4.0 has the function, but crashes on this form.
mkpp.fileCreate = $(if $(filter 3.% 4.0%,$(MAKE_VERSION)),$(if \
  $(call mkpp.sh,true $(mkpp.fileMode)$(mkpp.fileWord) || echo failed),$(error \
  open: $(mkpp.fileName): cannot be written)),$(file $(mkpp.fileMode)$(mkpp.fileName)))

# $(call mkpp.fileRead,<NAME): what $(file <NAME) gives: the text less one final newline, or nothing if there is no file.
# 4.2 and 4.3 have the function, but may leave that newline on a long text.
# $(shell) turns each newline into a space, so sed marks the real ones !n, and each ! as !e. !x is a failure.
mkpp.fileRead = $(if $(filter 3.% 4.0% 4.1% 4.2% 4.3%,$(MAKE_VERSION)),$(call mkpp.fileText,$1,$(call \
  mkpp.sh,test ! -e $(mkpp.fileWord) || { test ! -d $(mkpp.fileWord) && \
  LC_ALL=C sed -e 's/!/!e/g' -e '$$!s/$$/!n/' <$(mkpp.fileWord); } || echo '!x')),$(file <$(mkpp.fileName)))

# $(call mkpp.fileText,<NAME,MARKED): the text that mkpp.fileRead had sed mark.
mkpp.fileText = $(if $(findstring !x,$2),$(error read: $(mkpp.fileName): cannot be read))$(subst \
  !e,!,$(subst !n,$(mkpp.NL),$(subst !n ,!n,$2)))

# $(call mkpp.fileOpen,ARGUMENT): what $(file ARGUMENT) does, where a variable holds the operator.
mkpp.fileOpen = $(if $(filter <%,$(firstword $1)),$(mkpp.fileRead),$(mkpp.fileCreate))

# The operator, > or >>, that $1 starts with.
mkpp.fileMode = $(if $(filter >>%,$(firstword $1)),>>,$(if $(filter >%,$(firstword $1)),>,$(error \
  file: invalid file operation: $1)))

# The name that follows the operator in $1. As in 4.4, it ends at white space.
mkpp.fileName = $(or $(firstword $(if $(filter <%,$(firstword $1)),$(patsubst <%,%,$1),$(patsubst \
  $(mkpp.fileMode)%,%,$1))),$(error file: missing filename))

# That name as one word for the shell.
mkpp.fileWord = '$(call mkpp.sq,$(mkpp.fileName))'

# $(call mkpp.hideLines,TEXT): TEXT with blanks in place of its newlines, for a function that keeps white space.
# Up to 4.1 a newline ends no word. Each real tab gets a space after it, so two tabs together can stand for a newline.
mkpp.hideLines = $(subst $(mkpp.NL),$(mkpp.TAB)$(mkpp.TAB) ,$(subst $(mkpp.TAB),$(mkpp.TAB) ,$1))

# $(call mkpp.showLines,TEXT): undoes mkpp.hideLines.
mkpp.showLines = $(subst $(mkpp.TAB) ,$(mkpp.TAB),$(subst $(mkpp.TAB)$(mkpp.TAB) ,$(mkpp.NL),$1))
