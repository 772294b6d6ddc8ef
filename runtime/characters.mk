# Characters that make would read as syntax, each behind a name. In a variable's value they are plain text, so
# they can stand in the argument of a function. The dot in every helper's name keeps it clear of the user's
# names, and out of the environment.

# Nothing.
mkpp.EMPTY =

# A space.
mkpp.SPACE = $(mkpp.EMPTY) $(mkpp.EMPTY)

# A tab.
mkpp.TAB = $(mkpp.EMPTY)	$(mkpp.EMPTY)

# A newline.
# A define drops its last one, so it takes two empty lines.
define mkpp.NL


endef

# A comma that does not end an argument.
mkpp.COMMA = ,

# An opening bracket that needs no partner.
mkpp.OPEN = (

# A closing bracket that does not end a call.
mkpp.CLOSE = )

# A number sign.
# Written \# inside a function call, it keeps its backslash from 4.3 on.
mkpp.HASH := \#

# The make command, under a name that does not have the line run under make -n.
mkpp.MAKE = $(MAKE)
