# How long a text is. make cannot count characters, but $(abspath) drops a name that is longer than PATH_MAX:
# 4,096 bytes on Linux, and 1,024 on a Mac. A longer text is measured by cutting it into pieces that pass.
#
# For that, text is packed into one word, which is no shorter than the text once it is quoted for printf %b:
# !e is !, !s a space, !t a tab, !n a newline, !b a backslash, !qqq a quote and !z nothing.

# $(call mkpp.isShort,TEXT): not empty if TEXT is shorter than PATH_MAX.
# Other white space, such as a form feed, would cut it into two names.
mkpp.isShort = $(call mkpp.isOneName,/$(subst $(mkpp.SPACE),_,$(subst $(mkpp.TAB),_,$(subst $(mkpp.NL),_,$1))))

# $(call mkpp.isOneName,TEXT): not empty if TEXT is one word that $(abspath) takes.
mkpp.isOneName = $(if $(word 2,$1),,$(abspath $1))

# $(call mkpp.isMeasurable,TEXT): not empty unless this is make 4.0 and TEXT is not all ASCII.
# 4.0 reads outside a table for such a byte wherever it splits words, and may never return.
mkpp.isMeasurable = $(if $(filter 4.0,$(MAKE_VERSION)),$(if $(call mkpp.without,! q $(mkpp.ascii),$(subst \
  $(mkpp.SPACE),,$(subst $(mkpp.TAB),,$(subst $(mkpp.NL),,$1)))),,yes),yes)

# $(call mkpp.without,WORDS,TEXT): TEXT without any of WORDS.
mkpp.without = $(if $1,$(call mkpp.without,$(wordlist 2,99,$1),$(subst $(firstword $1),,$2)),$2)

# The visible ASCII characters after which packed text may be cut: all but ! and q.
mkpp.ascii = a b c d e f g h i j k l m n o p r s t u v w x y z A B C D E F G H I J K L M N O P Q R S T U V W X Y Z \
  0 1 2 3 4 5 6 7 8 9 " $(mkpp.HASH) $$ % & ' ( ) * + , - . / : ; < = > ? @ [ \ ] ^ _ ` { | } ~

# $(call mkpp.fits,TEXT): not empty if TEXT is surely short enough for one shell line, which Linux limits to 128 KiB.
mkpp.fits = $(and $(call mkpp.isMeasurable,$1),$(or $(call mkpp.isShort,$1),$(if $(word 30000,$1),,$(call \
  mkpp.fitsPacked,$(call mkpp.packText,$1)))))

# $(call mkpp.fitsPacked,PACKED): not empty if it is one word of at most 30 pieces.
mkpp.fitsPacked = $(if $(or $(word 2,$1),$(word 31,$(call mkpp.pieces,$1))),,yes)

# $(call mkpp.packText,TEXT): TEXT packed.
mkpp.packText = $(subst $(mkpp.SPACE),!s,$(subst $(mkpp.TAB),!t,$(subst $(mkpp.NL),!n,$(subst \,!b,$(subst \
  ',!qqq,$(subst !,!e,$1))))))

# $(call mkpp.pieces,PACKED): it cut into words, each shorter than PATH_MAX.
mkpp.pieces = $(call mkpp.cutUp,96 24 1000 1,$1)

# $(call mkpp.cutUp,SIZES,PACKED): it cut into runs of the first size, and those that are too long by the next.
# The first two sizes count words, and the others characters. What cannot be cut is padded to count as too many.
mkpp.cutUp = $(foreach mkpp.cutting,$(call mkpp.runs,$(firstword $1),$(if $(word 3,$1),$(subst !s,!s ,$(subst \
  !n,!n ,$2)),$(call mkpp.cutAfter,!qqq $(mkpp.ascii),$2))),$(if $(abspath /$(mkpp.cutting)),$(mkpp.cutting),$(if \
  $(word 2,$1),$(call mkpp.cutUp,$(wordlist 2,4,$1),$(mkpp.cutting)),$(mkpp.cutting) $(call mkpp.atLeast,30,!z))))

# $(call mkpp.cutAfter,WORDS,TEXT): TEXT with a space after each of WORDS.
mkpp.cutAfter = $(if $1,$(call mkpp.cutAfter,$(wordlist 2,99,$1),$(subst $(firstword $1),$(firstword $1) ,$2)),$2)

# $(call mkpp.runs,N,PACKED WORDS): each N words joined into one.
mkpp.runs = $(subst ! ,,$(join $2,$(call mkpp.gaps,$1,$(words x $2),!z)))
