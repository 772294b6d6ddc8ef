// What the user reads: the Makefile, make's echo, and the shell's messages.
import { diffLines } from 'diff';
import { expect, test } from 'vitest';
import { behaves, everywhere, generate, text } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, which } from '../support/tools.js';

const loop = 'for n in 1 2; do\n  echo "$n it\'s, me)"\ndone\n';
const script = text`
  WHO = it's, me)
  #@multiline
  all:
  →for n in 1 2; do
  →  echo "$$n $(WHO)"
  →done
`;
const said = "1 it's, me)\n2 it's, me)\n";

behaves('a script in the general form is echoed as it was written', {
  source: script,
  run: 'make; make -s',
  stdout: loop + said + said,
});

behaves('what make -n shows can be pasted into a shell', {
  source: `${script}#@multiline perl\nperl:\n\t@print 1 +\n\t  2, "\\n";\nW = a b c\n#@chunk as-file\nlist:\n\t@cat $(W)\n#@chunk 2\npiped:\n\t@echo $(W) | cat\n`,
  run: 'for goal in all perl list piped; do make -sn $goal | sh; done',
  stdout: `${said}3\na\nb\nc\na b\nc\n`,
});

behaves('make echoes a joined script', {
  versions: everywhere,
  source: '#@multiline\nall:\n\tx=1 # one\n\techo $$x\n',
  run: `make | tr -d '\\\\\\n\\t ' | sed 's/^set-e;//; s/||exit//'; echo; make -s`,
  stdout: 'x=1;echo$x1\n1\n',
});

behaves('.SILENT silences a script, for every target or for its own', {
  source: `${script}ifdef ALL\n.SILENT:\nendif\n$(OWN).SILENT: all\n`,
  run: 'make; make OWN=x ALL=1; make OWN=x',
  stdout: said + said + loop + said,
});

behaves('POSIX make echoes a script too', {
  versions: ['posix'],
  source: '#@multiline strategy=echo\nall:\n\tx=1\n\techo $$x\n',
  run: 'make; make -s',
  stdout: 'x=1\necho $x\n1\n1\n',
});

const document = "cat - <<'EOF'\n  - EOF\nEOF\n";
behaves('a here-document is echoed in its place among the commands', {
  source: `V = EOF\n#@heredoc\nall:\n\techo one\n\tcat - <<'EOF'\n\t  - $(V)\n\tEOF\n`,
  run: 'make; make -n | head -1',
  stdout: `echo one\none\n${document}  - EOF\necho one\n`,
});

behaves('make -n runs no line of a script, whatever it starts with', {
  source: `#@multiline\nall:\n\tcat <<EOF\n\t+touch ran\n\tEOF\nlater:\n\t@:\n\t#@heredoc\n\tcat <<EOF\n\t+touch ran\n\tEOF\n`,
  run: 'make -n all later | grep -c "+touch ran"; ls',
  stdout: '2\nMakefile\n',
});

behaves('each batch is echoed as the plain command', {
  source: 'W = a b c\n#@chunk 2\nall:\n\techo $(W) end\n#@chunk 2\npiped:\n\techo $(W) | cat\n',
  run: `make; make -n; make piped | grep -c "'echo a b' 'echo c'"; make piped W=a`,
  stdout: 'echo a b end\na b end\necho c end\nc end\necho a b end\necho c end\n1\necho a | cat\na\n',
});

const third = '\t@true\n\n\tno-such-command $(NONE)\n';
behaves('line N of a message is line N of the script', {
  versions: everywhere,
  needs: ['bash', 'python3'],
  source: `SHELL = bash\n#@multiline\na:\n${third}#@multiline python3\nb:\n\t@pass\n\n\tno_such_name\n`,
  run: "make -k a b 2>&1 | grep -o 'line [0-9][0-9]*'",
  stdout: 'line 3\nline 3\n',
});

behaves('also in a canned recipe, from a file, and under a lowered .ONESHELL', {
  versions: ['3.81', '4.0'],
  needs: ['bash'],
  source: `SHELL = bash\n.ONESHELL:\ndefine C\n#@multiline\ntrue\n\nno-such-command $1\nendef\na: ; $(C)\nb:\n\t@true\n\ttrue\n\tno-such-command $(NONE)\n#@multiline\nc:\n${third}${`\t: ${'x'.repeat(99)}\n`.repeat(700)}`,
  run: "make -k a b c 2>&1 | grep -o 'line [0-9][0-9]*'",
  stdout: 'line 3\nline 3\nline 3\n',
});

test.runIf(which('bash'))('so it is in a joined script, except on Apple’s make', async () => {
  const Makefile = generate('SHELL = bash\n#@multiline\na:\n\t@true\n\t# one\n\n\tno-such-command\n');
  for (const make of gnuMakes) {
    const { stderr } = await runMake(make, { Makefile }, 'make');
    expect(stderr, make.label).toMatch(make.isApple ? /no-such-command/ : /line 4: no-such-command/);
  }
});

behaves('a script that fails leaves no message of bash’s own', {
  needs: ['bash'],
  source: 'SHELL = bash\n#@multiline\nall:\n\t@echo $(words $@) $$#\n\tfalse\n',
  run: 'make 2>&1 | grep -v "^make"',
  stdout: '1 0\n',
});

/** Counts the scratch files that are asked for. */
const counting = { 'bin/mktemp': `#!/bin/sh\necho >> "$LOG"; exec '${which('mktemp')}' "$@"\n` };
const count = (goal) =>
  `: > log; LOG=$PWD/log PATH=$PWD/bin:$PATH make ${goal} | cksum > sum; wc -l < log | tr -d ' '`;

behaves('a scratch file is made only for large work, or if the pragma asks for one', {
  versions: ['4.0'],
  files: counting,
  source: text`
    #@heredoc
    text:
    →@cat <<EOF
    →$(shell printf %0$(N)d 0)
    →EOF
    #@heredoc strategy=file
    forced:
    →@cat <<EOF
    →EOF
    L = $(shell seq -f objects/module-%05g.o $(N))
    #@chunk 500 $(L)
    list:
    →@echo $(L) | cat
  `,
  run: `chmod +x bin/mktemp; ${['text N=900', 'text N=4096', 'forced', 'list N=100', 'list N=9000'].map(count).join('; ')}`,
  stdout: '0\n1\n1\n0\n1\n',
});

behaves('after SIGTERM no further batch runs, and the file goes', {
  files: { slow: 'echo "$1" >> log; [ "$1" != b ] || { kill "$(cat pid)"; sleep 1; }\n' },
  source: 'W = a b c d\n#@chunk 1\nown:\n\t@sh slow $(W) > out\n#@chunk 1\npiped:\n\t@sh slow $(W) | cat\n',
  run: `for goal in own piped; do sh -c 'echo $$ > pid; exec make $0' $goal 2>&1 | cat > /dev/null; done; cat log`,
  stdout: 'a\nb\na\nb\n',
});

behaves('values stay text inside $(…) for bash 3.2, which pairs up brackets there', {
  needs: ['bash-3.2'],
  source: text`
    SHELL = bash-3.2
    V = 1) first; it's "odd \# too
    #@multiline
    all:
    →@x=$$(cat <<'EOF'
    →$(V) 2)
    →EOF
    →)
    →y=$$(cat <<EOF
    →$(V)
    →EOF
    →)
    →echo "$$x|$$y"
  `,
  stdout: `1) first; it's "odd # too 2)|1) first; it's "odd # too\n`,
});

const source = text`
  .ONESHELL:
  V = 1
  #@heredoc
  a:
  →cat <<EOF
  →one $(V)
  →EOF
  b:
  →cd /
  →echo two
  define T
  #@multiline
  $1:
  →three $1
  →true
  endef
  $(eval $(call T,c))
`;

test.for(['3.81', '4.0'])('the user’s text comes first, and one edit changes one line (%s)', (version) => {
  const output = generate(source, version).toString();
  expect(output.search(/^(define )?mkpp\./m)).toBeGreaterThan(output.indexOf('three'));
  for (const word of ['one $', 'echo two', 'three']) {
    const changes = diffLines(output, generate(source.replace(word, `x ${word}`), version).toString());
    expect(
      changes.filter(({ added }) => added).map((change) => change.count),
      word,
    ).toEqual([1]);
  }
});
