# Characters that make would read as syntax, each behind a name. In a variable's value they are plain text, so
# they can stand in the argument of a function. The dot in every helper's name keeps it clear of the user's
# names, and out of the environment. $(if ,) is nothing, and keeps the blank or the line beside it.

# Nothing.
mkpp.EMPTY =

# A space.
mkpp.SPACE = $(if ,) $(if ,)

# A tab.
mkpp.TAB = $(if ,)	$(if ,)

# A newline.
# A define drops its last one, so it takes two lines. automake would drop the second if both were blank.
define mkpp.NL

$(if ,)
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
