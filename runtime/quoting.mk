# Values on their way into a shell command, or through one more expansion by make. Each helper gives text that
# its reader turns back into exactly the value.

# $(call mkpp.sq,TEXT): TEXT for use between single quotes.
mkpp.sq = $(subst ','\'',$1)

# The text $1 inside single quotes, one argument a line.
# A newline would end the recipe line, so it closes the argument and opens the next.
mkpp.quote = $(subst $(mkpp.NL),' ',$(subst ','\'',$1))

# $(call mkpp.literal,TEXT): TEXT for a here-document that the shell expands.
mkpp.literal = $(subst `,\`,$(subst $$,\$$,$(subst \,\\,$1)))

# $(call mkpp.last,TEXT): TEXT for the end of a here-document.
# A final \ would join the delimiter's line, so it is doubled.
mkpp.last = $1$(if $(findstring \!n,$(subst \\,,$(subst !,!e,$1))!n),\)

# $(call mkpp.protect,TEXT): make source that expands to TEXT, and is safe as an argument on one line.
# Its references have braces, so that the later steps leave them be; the empty one keeps make from seeing ${MAKE}.
mkpp.protect = $(subst $(mkpp.NL),$${mkpp.NL},$(subst $(mkpp.COMMA),$${mkpp.COMMA},$(subst \
  $(mkpp.OPEN),$${mkpp.OPEN},$(subst $(mkpp.CLOSE),$${mkpp.CLOSE},$(subst $$,$$$$$${mkpp.EMPTY},$1)))))

# $(call mkpp.late,SOURCE): make source that expands as SOURCE does, and is safe as an argument on one line.
# Called through $(call), $(if) expands its argument a second time.
mkpp.late = $$(call if,,,$(call mkpp.protect,$1))

# $(call mkpp.bare,(TEXT)): TEXT, whose commas the brackets have protected.
# !a and !z mark its ends, and !e stands for a ! of the text.
mkpp.bare = ${subst !e,!,${subst !a(,,${subst )!z,,!a${subst !,!e,$1}!z}}}
