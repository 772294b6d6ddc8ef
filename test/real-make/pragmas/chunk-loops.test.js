import { lowers, text } from '../../support/cases.js';

// Each of these prints the same however the list is cut, so the source is the referee.
for (const size of [1, 2]) {
  lowers(`lists in inner loops and after a prefix, in batches of ${size}`, {
    versions: ['3.81', '4.0'],
    source: text`
      Q = @
      SAY = @echo start;
      L = a b c
      one_L = p q r
      show = echo $1;
      #@chunk ${size} $(L) $($d_L)
      all:
      →$(Q)$(foreach f,$(L),echo $f;) echo once
      →$(Q) $(foreach f,$(L),echo $f &&) echo once
      →$(Q)$(if $(L),printf '%s\n' $(L))
      →$(Q)$(if $($d_L),echo $($d_L))
      →$(SAY)$(foreach f,$(L),echo $f;)
      →$(Q)$(foreach f,$(L),$(call show,$f))
      →$(Q)$(foreach d,one two,$(foreach f,$(L),echo $d/$f;)) echo once
      →@$(foreach e,x y,$(foreach d,one two,$(foreach f,$($d_L),echo $e/$d/$f &&))) echo once
      →@$(foreach d,one two,echo in,$d; $(foreach f,$(L),echo $d/$f;) echo out,$d;)
      →@\${foreach d,one two,echo in $d; $(foreach f,$($d_L),echo $d/$f;)}
      →@$(foreach d,one two,printf "$d %s\n" $(L);)
      →@$(foreach d,one two,echo in && printf "$d <%s>\n" $($d_L) && echo out &&) true
      →@printf '%s\n' $(foreach d,one two,$(addprefix $d/,$(L)))
      →@$(foreach d,,$(foreach f,$(L),echo $f;)) echo none
      #@chunk ${size} $(L)
      fails:
      →@$(foreach d,one two,$(foreach f,$(L),echo $d$f && test $f != b &&)) echo no
    `,
    run: 'make all fails',
  });
}
