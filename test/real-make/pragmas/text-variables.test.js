import { behaves, text } from '../../support/cases.js';

const note = text`
  #@multiline
  define NOTE
  →it's $$x \`y\` "z"

  endef
`;
const shown = '\tit\'s $x `y` "z"\n';

behaves('the text keeps a leading tab and a final newline, in every position', {
  versions: [undefined, '4.0'],
  source:
    note +
    text`
      all:
      →@v=$(NOTE); printf '[%s]' "$$v" # $(NOTE)
      →@printf '[%s]' "\`printf '%s.' $(NOTE)\`" "$\${unset:-$(NOTE)}" x$(NOTE)'$(NOTE)'
    `,
  stdout: `[${shown}][${shown}.][${shown}][x${shown}${shown}]`,
});

behaves('in a script, a here-document and a batched command', {
  source:
    note +
    text`
      W = a b c
      #@multiline
      script:
      →@for i in 1; do
      →  printf '[%s]' "$(NOTE)"
      →done
      →cat <<EOF
      →$(NOTE)
      →EOF
      #@chunk 2 $(W)
      batches:
      →@printf '%s|' $(NOTE) $(W)
    `,
  run: 'make script batches',
  stdout: `[${shown}]${shown}\n${shown}|a|b|${shown}|c|`,
});

behaves('under .ONESHELL its lines are not stripped', {
  versions: [undefined, '3.81', '4.0'],
  source: `.ONESHELL:\n${note}all:\n\t@x=1\n\tprintf '%s' "$(NOTE)"\n\techo $$x\n`,
  stdout: `${shown}1\n`,
});

behaves('as a command it stops at a failure, and may be a canned recipe', {
  source: text`
    #@multiline
    define STEPS
    @echo one
    -false
    @echo "two
    @three"
    false
    echo not reached
    endef
    all:
    →$(STEPS)
    text:
    →@printf '%s\n' $(STEPS) | head -2
  `,
  run: 'make text all || echo failed',
  stdout: '@echo one\n-false\none\ntwo\n@three\nfailed\n',
});

behaves('as a command in a pipeline, and for an interpreter', {
  needs: ['python3'],
  source: text`
    #@multiline raw
    define SHOUT =
    for w in a b; do
      echo "$w"
    done
    endef
    #@multiline python3
    define PY
    for n in (1, 2):
        print(n, '$@')
    endef
    all:
    →@cd / && $(SHOUT) | tr a-z A-Z
    →@$(PY)
  `,
  stdout: 'A\nB\n1 all\n2 all\n',
});

behaves('a large text on 4.0', {
  versions: ['4.0'],
  source: `#@multiline\ndefine BIG\n${'a line of text\n'.repeat(20_000)}endef\nall:\n\t@printf '%s\\n' $(BIG) | wc -l | tr -d ' '\n`,
  stdout: '20000\n',
});
