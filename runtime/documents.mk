# A cat <<EOF that has become a printf. The shell must still expand a $, a backtick or a backslash in a value.
# Few values have one, so the printf gets a filter only when one does.

# Quotes $1, and notes whether the shell has anything to expand in it.
mkpp.unquoted = $(if $(findstring $$,$1)$(findstring `,$1)$(findstring \,$1),$(eval mkpp.expands := yes))$(mkpp.quote)

# If it has, a filter that expands the printed lines as <<EOF does.
# An empty expansion keeps any line from being the delimiter, and marks the pairs of backslashes in the last line,
# so that a final one can be doubled. Without the round brackets, zsh and ksh would give sed make's own input.
mkpp.expanded = $(if $(value mkpp.expands),$(eval mkpp.expands :=)| (eval "$$(echo 'cat <<EOF'; \
  LC_ALL=C sed 's/^E/$${0+}E/; $$s/[\][\]/&$${0+}/g; $$s/[\]$$/&&/'; echo EOF)"))
