# Writing a file while make expands text. make 3 has no $(file), so there the text is escaped for printf %b and cut
# into batches, and a $(shell) prints each. Those makes end a word at blanks alone.

# Has make write $2 to $1.
# $1 is >FILE.
mkpp.writeFile = $(file $1,$2)

# Writes $2 to $1 on any make.
# This is for a line with a list, whose words are short.
mkpp.saveWords = $(if $(filter 3.%,$(MAKE_VERSION)),$(foreach mkpp.b,$(call mkpp.fit,2000 400 25 1,$(subst $(if ,) ,\0040 ,$(subst \
  $(if ,)	,\t,$(subst $(mkpp.NL),\n,$(subst ',\0047,$(subst \,\\,$2))))),),$(if $(shell \
  printf %b '$(subst <mkpp>,,$(mkpp.b))' >$1 && echo ok),,$(error cannot write $1))),$(call file,$1,$2))

# $(call mkpp.saveAny,>FILE,TEXT): fills a new file on any make, however long the words are.
mkpp.saveAny = $(if $(filter 3.%,$(MAKE_VERSION)),$(call mkpp.appendAny,$1,$2$(mkpp.NL)),$(call file,$1,$2))

# $(call mkpp.appendAny,>FILE,TEXT): has the shell add TEXT to the file, however long its words are.
# Between single quotes '' is nothing. It breaks up a <mkpp> in the text, and keeps a word from ending in \.
mkpp.appendAny = $(strip $(foreach mkpp.b,$(call mkpp.fit,10000 2000 400 25 1,$(addsuffix '',$(foreach mkpp.w,$(subst \
  \0040,\0040 ,$(call mkpp.withoutBlanks,$(subst <,<'',$(call mkpp.escape,$2)))),$(if $(abspath /$(mkpp.w)),$(mkpp.w),$(call \
  mkpp.cutAfter,$(mkpp.cutPoints),$(mkpp.w))))),),$(if $(call \
  mkpp.sh,printf %b '$(subst <mkpp>,,$(mkpp.b))' >$1 && echo ok),,$(error cannot write $1))))

# $(call mkpp.escape,TEXT): TEXT as one word for printf %b.
# It can stand between single quotes.
mkpp.escape = $(subst $(mkpp.SPACE),\0040,$(subst $(mkpp.TAB),\t,$(subst $(mkpp.NL),\n,$(subst ',\0047,$(subst \,\\,$1)))))

# $(call mkpp.withoutBlanks,ESCAPED): it with an escape for the byte 0xA0, which a Mac may take for a blank.
mkpp.withoutBlanks = $(if $(word 2,x$1x),$(subst $(call mkpp.sh,printf '\240'),\0240,$1),$1)

# $(call mkpp.cutAfter,WORDS,TEXT): TEXT with a space after each of WORDS.
mkpp.cutAfter = $(if $1,$(call mkpp.cutAfter,$(wordlist 2,99,$1),$(subst $(firstword $1),$(firstword $1) ,$2)),$2)

# The texts that never end inside an escape.
mkpp.cutPoints = \\ a b c d e f g h i j k l m n o p q r s t u v w x y z A B C D E F G H I J K L M N O P Q R S T U V W X Y Z \
  000 1 22 3 44 5 6 7 8 9 " $(mkpp.HASH) $$ % & ( ) * + , - . / : ; < = > ? @ [ ] ^ _ ` { | } ~
