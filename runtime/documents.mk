# A cat <<EOF that has become a printf. The shell must still expand a $, a backtick or a backslash in a value.
# Few values have one, so the printf gets a filter only when one does.

# $(call mkpp.unquoted,TEXT): mkpp.quote, which also notes whether the shell has anything to expand in TEXT.
mkpp.unquoted = $(if $(findstring $$,$1)$(findstring `,$1)$(findstring \,$1),$(eval mkpp.expands := yes))$(mkpp.quote)

# If it has, a filter that expands the printed lines as <<EOF does.
# An empty expansion keeps any line from being the delimiter.
mkpp.expand = $(if $(value mkpp.expands),$(eval mkpp.expands :=)| eval "$$(echo 'cat <<EOF'; \
  LC_ALL=C sed 's/^E/$${0+}E/'; echo EOF)")
