# Values inside shell quotes.

# A value between single quotes.
mkpp.sq = $(subst ','\'',$1)

# A value between single quotes, each of its lines one argument.
mkpp.quote = $(subst $(mkpp.NL),' ',$(subst ','\'',$1))

# A value between single quotes, for printf %b.
mkpp.breaks = $(subst $(mkpp.NL),\n,$(call mkpp.sq,$(subst \,\\,$1)))

# A value that an unquoted here-document must not expand.
mkpp.literal = $(subst `,\`,$(subst $$,\$$,$(subst \,\\,$1)))

# A value that must not join the delimiter's line with a final backslash.
mkpp.last = $1$(if $(findstring \!n,$(subst \\,,$(subst !,!e,$1))!n),\)

# Sets the shell variable $1 to the text $2.
mkpp.let = $1=$$(printf '%s\n' '$(call mkpp.quote,$2)' .); $1=$${$1%?.};
