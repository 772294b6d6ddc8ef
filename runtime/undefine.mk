# undefine on 3.81. The variable is emptied, kept out of the environment and marked; what would ask make whether it
# is defined asks these helpers. A later make uses its own undefine, and so marks nothing.

# $(call mkpp.undefine,NAME,override): what undefine does. The second argument may be empty.
mkpp.undefine = $(if $(filter undefine,$(.FEATURES)),$(eval $2 undefine $$1),$(if \
  $(filter-out undefined,$(origin $(or $(strip $1),$(error empty variable name)))),$(call mkpp.erase,$(strip $1),$2,$(filter \
  command override,$(origin $(strip $1))))))

# $(call mkpp.erase,NAME,override,STRONG): empties and marks NAME, unless its origin is too strong for that.
# Only override can empty such a variable, and then only override can set it again: mkpp.forced.NAME says so.
mkpp.erase = $(if $(if $3,$2$(value mkpp.forced.$1),1),$(eval $(if $3,override) $$1 =)$(if $(value $1),,$(eval \
  unexport $$1)$(eval mkpp.erased.$$1 := 1)$(eval mkpp.forced.$$1 := $$3)))

# $(call mkpp.isErased,NAME): not empty if NAME has been undefined, and not set since.
mkpp.isErased = $(if $(value $1),,$(value mkpp.erased.$1))

# $(call mkpp.origin,NAME): $(origin NAME), for a variable that may have been undefined.
mkpp.origin = $(if $(call mkpp.isErased,$1),undefined,$(if $(value mkpp.forced.$1),file,$(origin $1)))

# $(call mkpp.flavor,NAME): $(flavor NAME), for a variable that may have been undefined.
mkpp.flavor = $(if $(call mkpp.isErased,$1),undefined,$(flavor $1))

# $(call mkpp.defined,NAME,override,export): notes that NAME has been set, with override or under a bare export.
mkpp.defined = $(if $(and $3,$(value mkpp.erased.$1)),$(eval export $$1))$(eval \
  mkpp.erased.$$1 :=)$(if $2,$(eval mkpp.forced.$$1 :=))

# $(.VARIABLES), without those that have been undefined.
mkpp.variables = $(strip $(foreach mkpp.v,$(.VARIABLES),$(if $(call mkpp.isErased,$(mkpp.v)),,$(mkpp.v))))
