# make looks for @, - and + after it has expanded a line, so a value may bring them. Inside a script they must
# come off. In these helpers !n marks the start of a line, and !e stands for a ! of the text.

# $(call mkpp.prefix,TEXT): the @, - and + that start TEXT.
mkpp.prefix = $(call mkpp.marks,!n$(subst $(mkpp.SPACE),,$(subst $(mkpp.TAB),,$(subst !,!e,$1))))

# $(call mkpp.marks,MARKED): the @, - and + that follow its !n.
mkpp.marks = $(strip $(foreach mkpp.m,@ - +,$(if $(findstring !n$(mkpp.m),$1),$(mkpp.m) $(call mkpp.marks,$(subst !n$(mkpp.m),!n,$1)))))

# $(call mkpp.command,TEXT): TEXT without the blanks, @, - and + that start it.
mkpp.command = $(subst !e,!,$(call mkpp.trim,!n$(subst !,!e,$1)))

# $(call mkpp.commands,TEXT): the same for each line that does not continue another.
# Pairs of backslashes are set aside as !b, so that one that is left before a newline is a continuation.
mkpp.commands = $(subst !e,!,$(subst !b,\\,$(call mkpp.trim,!n$(subst \$(mkpp.NL)!n,\$(mkpp.NL),$(subst $(mkpp.NL),$(mkpp.NL)!n,$(subst \\,!b,$(subst !,!e,$1)))))))

# $(call mkpp.trim,MARKED): the text without its marks and the prefixes that follow them.
mkpp.trim = $(call mkpp.again,$1,$(subst !n@,!n,$(subst !n-,!n,$(subst !n+,!n,$(subst !n ,!n,$(subst !n$(mkpp.TAB),!n,$1))))))

# $(call mkpp.again,BEFORE,AFTER): trims once more, unless the last pass changed nothing.
mkpp.again = $(if $(findstring $1,$2),$(subst !n,,$1),$(call mkpp.trim,$2))

# $(call mkpp.takePrefix,TEXT): the @, - and + that start TEXT.
# They and the rest are kept for the same recipe line. TEXT may have effects, so make must expand it once.
mkpp.takePrefix = $(eval mkpp.taken := $$(mkpp.prefix))$(eval mkpp.rest := $$(mkpp.command))$(mkpp.taken)
