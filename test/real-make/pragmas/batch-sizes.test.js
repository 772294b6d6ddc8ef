// How long a batch is, and what make itself does with a line for each.
import { behaves, text } from '../../support/cases.js';

const files = { count: 'echo $#\n' };
const total = "awk '{ sum += $1 } END { print sum }'";
const names = (count, length) => `L := $(shell seq -f %0${length}g ${count})\n`;

behaves('ordinary names come N at a time, with options beside them', {
  files,
  source: `${names(1200, 90)}F := $(shell seq -f -DOPTION_%g 40)\n#@chunk 500 $(L)\nall:\n\t@sh count $(F) $(L)\n`,
  stdout: '540\n540\n240\n',
});

// The quotes have make start a shell, which takes the whole line as one argument.
for (const [place, ending] of [
  ['alone', ''],
  ['in a pipeline', ' | cat'],
]) {
  const arrives = (name, head, words, stdout) =>
    behaves(`${name}, ${place}`, {
      files,
      source: `${head}#@chunk 500 $(L)\nall:\n\t@sh "count" ${words}${ending}\n`,
      run: `make | ${total}`,
      stdout,
    });
  const flags = 'F := $(shell seq -f -I%0100g 1100)\n';
  arrives('words longer than PATH_MAX arrive', names(40, 5000), '$(L)', '40\n');
  arrives(
    'long text that is built from each word arrives',
    `${names(600, 4)}P := $(shell printf %0400d 0)\n`,
    '$(addprefix -o $(P)/,$(L))',
    '1200\n',
  );
  behaves(`long text beside the list leaves room for fewer words, ${place}`, {
    files,
    source: `${names(200, 200)}${flags}#@chunk 500 $(L)\nall:\n\t@sh "count" $(F) $(L)${ending}\n`,
    run: `make | awk '{ sum += $1 - 1100 } END { print sum }'`,
    stdout: '200\n',
  });
  behaves(`an N above 1,000 is taken at its word, ${place}`, {
    files,
    source: `${names(2500, 200)}#@chunk 1001\nall:\n\t@sh "count" $(L)${ending}\n`,
    stdout: '1001\n1001\n498\n',
  });
}

behaves('a value with a space stays with its word', {
  source: text`
    W = a b c
    P = -I
    #@chunk 2 $(W)
    all:
    →@echo $(addprefix $(P),$(W))
    →@echo $(strip $(foreach w,$(W),$(P)$w,)) | cat
    →@echo $(addprefix x,$(if $(W),-f $(W)))
  `,
  run: 'make "P=-I "',
  stdout: '-I a -I b\n-I c\n-I a, -I b,\n-I c,\nx-f xa xb\nx-f xc\n',
});

behaves('the first batch writes a file, and the others append', {
  source: text`
    W = a b c
    #@chunk 2 $(W)
    out:
    →echo $(W) end > $@ 2>&1
    →echo $(W) >> $@
  `,
  run: 'echo stale > out; make -B; cat out',
  stdout: text`
    echo a b end > out 2>&1
    echo c end >> out 2>&1
    echo a b >> out
    echo c >> out
    a b end
    c end
    a b
    c
  `,
});

behaves('a name that the shell works out is opened once', {
  source: 'W = a b c\nN = $$(echo x >> log; echo out)\n#@chunk 2 $(W)\nall:\n\t@echo $(W) > $(N)\n',
  run: 'make; cat log out',
  stdout: 'x\na b\nc\n',
});

behaves('a long list is echoed, skipped and ignored as a short one is', {
  files: { check: '[ "$1" -ne 501 ]\n' },
  source: `${names(12_000, 20)}#@chunk 500 $(L)\nall:\n\t$(Q)sh check $(L)\nQ =\n`,
  run: ['', '-n', '-s', '-i', 'Q=@', 'Q=-']
    .map((flags) => `make ${flags} 2> /dev/null | grep -c '^sh check [0-9 ]*$'`)
    .join('; '),
  stdout: '2\n24\n0\n24\n0\n24\n',
});

behaves('a long list goes into a file', {
  source: `${names(12_000, 20)}#@chunk 500\nout:\n\t@printf '%s\\n' $(L) > $@\n`,
  run: 'echo stale > out; make -B; seq -f %020g 12000 | cmp - out && echo same',
  stdout: 'same\n',
});

behaves('the words of a list in a file are not echoed', {
  source: 'W = apple pear\n#@chunk as-file $(W)\nall:\n\twc -l < $(W)\n',
  run: `make | sed 's/.*; //; s/^ *//'`,
  stdout: 'wc -l < "$mkpp_list"\n2\n',
});

behaves('a canned recipe with a list in a file can run in a loop', {
  source:
    'define show\n#@chunk as-file $1\ncat $1\nendef\nall:\n\t@for n in 1 2; do $(call show,a b); done\n',
  stdout: 'a\nb\na\nb\n',
});

behaves('a TMPDIR of the Makefile’s own gets no scratch file', {
  source: `export TMPDIR = $(CURDIR)/own\n${names(12_000, 20)}#@chunk 500 $(L)\nall:\n\t@rm -r own\n\t@echo $(L) | wc -l\n`,
  run: 'mkdir own; make | tr -d " "',
  stdout: '24\n',
});

behaves('a long list inside a substitution, on a Mac’s shell', {
  needs: ['bash-3.2'],
  source: `SHELL = bash-3.2\n${names(12_000, 20)}#@chunk 500\nall:\n\t@set -e; x=$$(echo $(L)); echo "$$x" | wc -l\n`,
  run: 'make | tr -d " "',
  stdout: '24\n',
});

behaves('where make has another name for the scratch file than the shell, cygpath gives it', {
  files: { 'bin/cygpath': '#!/bin/sh\nread -r name; echo "$1" > log; echo "${name%/*}/./${name##*/}"\n' },
  source: 'W = a\n#@chunk as-file\nall:\n\t@echo $(W)\n',
  run: 'chmod +x bin/cygpath; PATH=$PWD/bin:$PATH make | grep -c "/[.]/mkpp"; cat log',
  stdout: '1\n-msf-\n',
});
