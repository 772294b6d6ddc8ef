# The @, - and + of recipe lines.

# The @, - and + that start a recipe line; the line without them; every line without them.
mkpp.prefix = $(call mkpp.marks,!n$(subst $(mkpp.SPACE),,$(subst $(mkpp.TAB),,$(subst !,!e,$1))))

# mkpp.marks
mkpp.marks = $(strip $(foreach mkpp.m,@ - +,$(if $(findstring !n$(mkpp.m),$1),$(mkpp.m) $(call mkpp.marks,$(subst !n$(mkpp.m),!n,$1)))))

# mkpp.command
mkpp.command = $(subst !e,!,$(call mkpp.trim,!n$(subst !,!e,$1)))

# mkpp.commands
mkpp.commands = $(subst !e,!,$(subst !b,\\,$(call mkpp.trim,!n$(subst \$(mkpp.NL)!n,\$(mkpp.NL),$(subst $(mkpp.NL),$(mkpp.NL)!n,$(subst \\,!b,$(subst !,!e,$1)))))))

# mkpp.trim
mkpp.trim = $(call mkpp.again,$1,$(subst !n@,!n,$(subst !n-,!n,$(subst !n+,!n,$(subst !n ,!n,$(subst !n$(mkpp.TAB),!n,$1))))))

# mkpp.again
mkpp.again = $(if $(findstring $1,$2),$(subst !n,,$1),$(call mkpp.trim,$2))
