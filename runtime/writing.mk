# Writing a file while make expands text. make 3 has no $(file), so there the text is escaped and cut as size.mk
# describes, and each $(shell) prints 30 pieces. Those makes end a word at blanks alone.

# $(call mkpp.writeFile,>FILE,TEXT): has make fill the file.
mkpp.writeFile = $(file $1,$2)

# $(call mkpp.writeWords,>FILE,TEXT): fills a new file, on any make.
mkpp.writeWords = $(if $(filter 3.%,$(MAKE_VERSION)),$(call mkpp.append,$1,$(call \
  mkpp.piecesOf,96 12 1,$(call mkpp.escape,$2$(mkpp.NL)))),$(call file,$1,$2))

# $(call mkpp.writeText,>FILE,TEXT): fills a new file on any make, however long the words are.
mkpp.writeText = $(if $(filter 3.%,$(MAKE_VERSION)),$(call mkpp.appendAny,$1,$2$(mkpp.NL)),$(call file,$1,$2))

# $(call mkpp.append,>FILE,PIECES): has the shell add them to it.
mkpp.append = $(strip $(foreach mkpp.portion,$(call mkpp.runsOf,30,$2),$(if \
  $(call mkpp.sh,printf %b '$(mkpp.portion)' >$1 && echo done),,$(error cannot write $1))))

# $(call mkpp.appendAny,>FILE,TEXT): has the shell add TEXT to the file, however long its words are.
mkpp.appendAny = $(call mkpp.append,$1,$(foreach mkpp.slice,$(call mkpp.piecesOf,96 12 1,$(call \
  mkpp.withoutBlanks,$(call mkpp.escape,$2))),$(if $(call mkpp.isName,$(mkpp.slice)),$(mkpp.slice),$(call \
  mkpp.runsOf,500,$(call mkpp.cutAfter,$(mkpp.cutPoints),$(subst '',,$(mkpp.slice)))))))

# $(call mkpp.withoutBlanks,ESCAPED): it with an escape for the byte 0xA0, which a Mac may take for a blank.
mkpp.withoutBlanks = $(if $(word 2,x$1x),$(subst $(call mkpp.sh,printf '\240'),\0240,$1),$1)

# $(call mkpp.cutAfter,WORDS,TEXT): TEXT with a space after each of WORDS.
mkpp.cutAfter = $(if $1,$(call mkpp.cutAfter,$(wordlist 2,99,$1),$(subst $(firstword $1),$(firstword $1) ,$2)),$2)

# The texts that never end inside an escape.
mkpp.cutPoints = \\ a b c d e f g h i j k l m n o p q r s t u v w x y z A B C D E F G H I J K L M N O P Q R S T U V W X Y Z \
  000 1 22 3 44 5 6 7 8 9 " $(mkpp.HASH) $$ % & ( ) * + , - . / : ; < = > ? @ [ ] ^ _ ` { | } ~
