# define with an operator, on 3.81. The text is first read into mkpp.text.NAME, by a plain define.

# $(call mkpp.appendText,NAME,TEXT,override): appends TEXT, unexpanded, as += does. The last argument may be empty.
# A recursive NAME reads the text later, when another define may have replaced it, so it gets a numbered copy.
mkpp.appendText = $(eval mkpp.texts += x)$(eval define $(mkpp.textCopy)$(mkpp.NL)$2$(mkpp.NL)endef)$(eval \
  $3 $$1 += $$($(mkpp.textCopy)))

# The name of the copy that was made last.
mkpp.textCopy = mkpp.copy.$(words $(mkpp.texts))
