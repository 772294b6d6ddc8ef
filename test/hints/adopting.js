// The hints of --init, and those of --lint that need files on a disk. `follow` does what the hint says.

const lowerable = 'V != echo hi\nall: ; @echo $(V)\n';
const replace = (name, text) => `printf '%s\\n' '${text}' > ${name}`;
const relint = 'mkpp --lint && make -s';
const plain = 'all: ; @echo hi\n';

const unreadable = (hint, faulty, fixed) => ({
  ruleId: 'unreadable-text',
  lint: true,
  lintsFixed: true,
  hint,
  faulty: plain + faulty,
  fixed: plain + fixed,
  stdout: 'hi\n',
});

export default [
  unreadable(/add its endif/, 'ifdef A\n', 'ifdef A\nendif\n'),
  unreadable(/end its text with endef/, 'define A\n', 'define A\nendef\n'),
  unreadable(/put a space after ifeq/, 'ifeq(a,b)\nendif\n', 'ifeq (a,b)\nendif\n'),
  unreadable(/GNU make's form/, '.ifdef A\n.endif\n', 'ifdef A\nendif\n'),
  unreadable(/start it with a tab/, '    @true\n', '\t@true\n'),
  unreadable(/move it under its rule/, 'A = 1\n\t@true\n', '\t@true\nA = 1\n'),
  ...[
    {
      ruleId: 'unreadable-include',
      files: { Makefile: 'include mk\n', 'mk/a.mk': plain },
      command: 'mkpp --lint',
      hint: /name the makefile itself/,
      follow: `${replace('Makefile', 'include mk/a.mk')}; ${relint}`,
    },
    {
      ruleId: 'unfollowed-include',
      files: { Makefile: 'include $(shell echo a.mk | cat)\n', 'a.mk': plain },
      command: 'mkpp --lint',
      hint: /write the name out/,
      follow: `${replace('Makefile', 'include a.mk')}; ${relint}`,
    },
    {
      ruleId: 'unfollowed-include',
      files: { Makefile: `include a.mk\n${plain}` },
      command: 'mkpp --lint',
      hint: /write -include/,
      follow: `sed -i.old s/^include/-include/ Makefile; ${relint}`,
    },
    {
      ruleId: 'included-source',
      files: { Makefile: 'include mk/*\n', 'mk/a': lowerable },
      command: 'mkpp --init',
      hint: /filter-out %\.in/,
      follow: `${replace('Makefile', 'include $(filter-out %.in,$(wildcard mk/*))')}; mkpp --init > /dev/null && make -s`,
    },
    {
      ruleId: 'matched-source',
      files: { Makefile: 'all: ; @echo $(basename $(wildcard *.in))\n', 'hi.in': '' },
      command: 'mkpp --init',
      hint: /\$\(filter-out Makefile\.in,\$\(wildcard …\)\)/,
      follow: `sed -i.old 's/$(wildcard [^)]*)/$(filter-out Makefile.in,&)/' Makefile.in; mkpp --write && make -s`,
    },
    {
      ruleId: 'remade-makefile',
      files: { Makefile: `${lowerable}%: %.in\n\t@cp $< $@\n` },
      command: 'mkpp --init',
      hint: /end the file with the line `Makefile: ;`/,
      follow: `echo 'Makefile: ;' >> Makefile.in; mkpp --write; touch -t 200001010000 Makefile; make -s; mkpp --check`,
    },
    {
      ruleId: 'ignored-source',
      needs: ['git'],
      files: { Makefile: lowerable, '.gitignore': '*.in\n' },
      command: 'git init -q . 2> /dev/null; mkpp --init',
      hint: /^run: git add --force Makefile\.in$/,
      follow:
        'git add --force Makefile.in && git ls-files --error-unmatch Makefile.in > /dev/null && make -s',
    },
    {
      ruleId: 'left-alone',
      files: { Makefile: 'include node_modules/a.mk\n', 'node_modules/a.mk': lowerable },
      command: 'mkpp --init',
      hint: /change the line where the file comes from/,
      follow: `sed -i.old 's/!= echo/=/' node_modules/a.mk; ${relint}`,
    },
  ].map((item) => ({ ...item, stdout: 'hi\n' })),
];
