# How long a text is. make cannot count characters, but $(abspath) drops a name that is longer than PATH_MAX:
# 4,096 bytes on Linux, and 1,024 on a Mac. A longer text is cut into pieces that pass. Linux limits a shell line
# to 128 KiB, which is 30 pieces and some room.

# $(call mkpp.escape,TEXT): TEXT as one word for printf %b.
# It can stand between single quotes.
mkpp.escape = $(subst $(mkpp.SPACE),\0040,$(subst $(mkpp.TAB),\t,$(subst $(mkpp.NL),\n,$(subst ',\0047,$(subst \,\\,$1)))))

# $(call mkpp.isName,TEXT): not empty if it is one word, shorter than PATH_MAX.
# make 4.0 may end a word at a byte outside ASCII, and then never get past it; $(firstword) does not try.
mkpp.isName = $(and $(findstring $1,$(firstword $1)),$(abspath /$(subst /,_,$1)))

# $(call mkpp.tooLong,TEXT): not empty if it may not fit on a shell line.
# It is measured only if it has few words, and if make takes its escaped form for one; see mkpp.isName.
mkpp.tooLong = $(or $(word 2880,$1),$(subst $(firstword $(mkpp.escape)),,$(mkpp.escape)),$(word \
  31,$(call mkpp.piecesOf,96 12 1,$(mkpp.escape))))

# $(call mkpp.piecesOf,SIZES,ESCAPED): it in pieces shorter than PATH_MAX.
# A piece is a run of words. One of the first size that is too long is cut by the next.
# A word that is too long is padded to count as 30.
mkpp.piecesOf = $(if $1,$(foreach mkpp.run,$(call mkpp.runsOf,$(firstword $1),$(subst \0040,\0040 ,$(subst \
  \n,\n ,$2))),$(if $(abspath /$(subst /,_,$(mkpp.run))),$(mkpp.run),$(call \
  mkpp.piecesOf,$(wordlist 2,3,$1),$(mkpp.run)))),$2 $(call mkpp.atLeast,30,''))

# $(call mkpp.runsOf,N,WORDS): each N words joined into one.
# Between single quotes, the '' that ends each run is nothing.
mkpp.runsOf = $(subst ! ,,$(join $2,$(call mkpp.gaps,$1,$(words x $2),'')))
