# Writing a file while make expands text, with no $(file): the text is packed and cut as size.mk describes, and
# each $(shell) prints as many pieces as fit in one line.

# $(call mkpp.save,OPERATOR,PATH,TEXT): writes (>) or appends (>>) exactly TEXT, of any size.
# make 4.0 cannot cut every text, but has $(file), which is exact for text that ends in a newline.
mkpp.save = $(if $(and $(filter 4.0,$(MAKE_VERSION)),$(findstring $(mkpp.NL)!z,$(subst !,!e,$3)!z),$(if \
  $(findstring $(mkpp.SPACE),$2),,yes)),$(call file,$1$2,$3),$(call mkpp.savePacked,$1,$2,$(call mkpp.oneWord,$(call \
  mkpp.packText,$3))))

# $(call mkpp.savePacked,OPERATOR,PATH,PACKED): the same for packed text. The first line says that it is the first.
mkpp.savePacked = $(strip $(foreach mkpp.portion,$(call mkpp.runs,30,!1 $(call mkpp.pieces,$3)),$(if $(call \
  mkpp.sh,printf %b '$(call mkpp.forPrintf,$(mkpp.portion))' $(if $(filter !1%,$(mkpp.portion)),$1,>>) '$(call \
  mkpp.sq,$2)' && echo done),,$(error cannot write $2))))

# $(call mkpp.oneWord,PACKED): it with marks for the other bytes that make may take for white space.
mkpp.oneWord = $(if $(word 2,x$1x),$(call mkpp.asCodes,015 014 013 205 240,$1),$1)

# $(call mkpp.asCodes,CODES,PACKED): it with each of these bytes as !q!q and its place from the end of CODES.
# That is cut only after the digit, and is as long as the escape that printf will get.
mkpp.asCodes = $(if $1,$(call mkpp.asCodes,$(wordlist 2,9,$1),$(subst $(subst .,,$(call mkpp.sh,printf \
  '.\$(firstword $1).')),!q!q$(words $1),$2)),$2)

# $(call mkpp.forPrintf,PACKED): the text for use between single quotes, as an argument of printf %b.
mkpp.forPrintf = $(subst !e,!,$(subst !s, ,$(subst !t,\t,$(subst !n,\n,$(subst !b,\\,$(subst !qqq,'\'',$(subst \
  !z,,$(subst !1,,$(subst !q!q5,\r,$(subst !q!q4,\f,$(subst !q!q3,\v,$(subst !q!q2,\0205,$(subst \
  !q!q1,\0240,$1)))))))))))))

# $(call mkpp.sh,COMMAND): its output, from /bin/sh whatever SHELL is.
mkpp.sh = $(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,$(shell $1)))
