// The hints of #@chunk.

const list = 'L = a b c\n';
const chunked = (line, pragma = '2 $(L)', head = '') => `${list}${head}#@chunk ${pragma}\nall:\n\t@${line}\n`;
const inBatches = 'a b\nc\n';
const oneByOne = 'a\nb\nc\n';

const unbatchable = (hint, faulty, fixed, stdout) => ({
  ruleId: 'unbatchable-list',
  hint,
  faulty,
  fixed,
  stdout,
});

const cases = [
  {
    ruleId: 'bad-batch-size',
    hint: /write #@chunk 500, or leave the number out/,
    faulty: chunked('echo $(L)', '0'),
    fixed: chunked('echo $(L)', '500'),
    stdout: 'a b c\n',
  },
  {
    ruleId: 'ambiguous-list',
    hint: /#@chunk 2 \$\(TO\) or #@chunk 2 \$\(L\)/,
    faulty: chunked('echo $(TO) $(L)', '2', 'TO = x\n'),
    fixed: chunked('echo $(TO) $(L)', '2 $(L)', 'TO = x\n'),
    stdout: 'x a b\nx c\n',
  },
  {
    ruleId: 'guessed-list',
    hint: /write #@chunk 2 \$\(L\)/,
    faulty: chunked("V='$(M)'; echo $(L)", '2', 'M = x y\n'),
    fixed: chunked("V='$(M)'; echo $(L)", '2 $(L)', 'M = x y\n'),
    stdout: inBatches,
  },
  {
    ruleId: 'guessed-list',
    hint: /make the list an argument of a command in this recipe, and name it/,
    faulty: chunked("l='$(L)'; for f in $$l; do echo $$f $(TO); done", '2', 'TO = x\n'),
    fixed: chunked('for f in $(L); do echo $$f $(TO); done', '2 $(L)', 'TO = x\n'),
    stdout: 'a x\nb x\nc x\n',
  },
  {
    ruleId: 'list-not-found',
    hint: /pass the list to a command as a make reference/,
    faulty: chunked('echo a b c', '2'),
    fixed: chunked('echo $(L)'),
    stdout: inBatches,
  },
  unbatchable(
    /write the command in the recipe, with the list among its arguments, and name only the list/,
    chunked('$(call show,$(L))', '2 $(call show,$(L))', 'show = echo $1\n'),
    chunked('echo $(L)'),
    inBatches,
  ),
  unbatchable(
    /write the command in the recipe/,
    chunked('$(call show,$(L))', '2 $(L)', 'show = echo $1\n'),
    chunked('echo $(L)'),
    inBatches,
  ),
  unbatchable(
    /name the whole \$\(call …\) as the list/,
    chunked('echo $(call same,$(L))', '2 $(L)', 'same = $1\n'),
    chunked('echo $(call same,$(L))', '2 $(call same,$(L))', 'same = $1\n'),
    inBatches,
  ),
  unbatchable(
    /start a command with the function, and end what it makes of each word with `;`/,
    chunked('true $(foreach f,$(L),; echo $f)'),
    chunked('true; $(foreach f,$(L),echo $f;)'),
    oneByOne,
  ),
  unbatchable(
    /give each command an \$\(if …\) of its own/,
    chunked('$(if $(L),echo $(L); echo end)'),
    chunked('$(if $(L),echo $(L))\n\t@$(if $(L),echo end)'),
    `${inBatches}end\n`,
  ),
  unbatchable(
    /no pipe or redirection, and end every command there with `;`/,
    chunked('$(foreach d,x,echo $d && echo $(L) | cat;)'),
    chunked('{ $(foreach d,x,echo $d; echo $(L);) } | cat', '9 $(L)'),
    'x\na b c\n',
  ),
  unbatchable(
    /give each list a command of its own/,
    chunked('echo $(addprefix -I ,$(L)) $(L)'),
    chunked('echo $(addprefix -I ,$(L)); echo $(L)'),
    `-I a -I b\n-I c\n${inBatches}`,
  ),
  unbatchable(
    /move that reference into the loop/,
    chunked('$(SAY) $(foreach f,$(L),$f;)', '2 $(L)', 'SAY = echo\n'),
    chunked('$(foreach f,$(L),$(SAY) $f;)', '2 $(L)', 'SAY = echo\n'),
    oneByOne,
  ),
  unbatchable(
    /put the lists side by side, or split the command/,
    chunked('echo $(L) - $(L)'),
    chunked('echo $(L) $(L)'),
    'a b\nc a\nb c\n',
  ),
  unbatchable(/make it one/, chunked("l='$(L)'; echo $$l"), chunked('echo $(L)'), inBatches),
  unbatchable(
    /pass the list in a file with #@chunk as-file/,
    chunked('set -- $(L); echo "$$@"'),
    chunked('set -- $$(cat $(L)); echo "$$@"', 'as-file $(L)'),
    'a b c\n',
  ),
  unbatchable(
    /put a space there, or use \$\(addprefix …\)/,
    chunked('echo x$(L)'),
    chunked('echo $(addprefix x,$(L))'),
    'xa xb\nxc\n',
  ),
  unbatchable(
    /remove the quotes/,
    chunked('for f in "$(L)"; do echo $$f; done'),
    chunked('for f in $(L); do echo $$f; done'),
    oneByOne,
  ),
  unbatchable(/add `wait` after it/, chunked('echo $(L) &'), chunked('echo $(L) & wait'), inBatches),
  unbatchable(
    /end each command with `;` instead/,
    chunked('true; $(foreach f,$(L),echo $f$(NL))', '2 $(L)', 'define NL\n\n\nendef\n'),
    chunked('true; $(foreach f,$(L),echo $f;)'),
    oneByOne,
  ),
  unbatchable(
    /use plain #@multiline, or a shell by its bare name/,
    chunked('echo $(L)', '2 $(L)', '#@multiline env sh -c\n'),
    chunked('echo $(L)', '2 $(L)', '#@multiline sh\n'),
    inBatches,
  ),
  unbatchable(
    /move the \$\(eval …\) to a recipe line above this script/,
    chunked('true $(eval L += d)\n\techo $(L)', '2 $(L)', '#@multiline\n'),
    chunked('true $(eval L += d)\n\t#@multiline\n\t@echo $(L)'),
    'a b\nc d\n',
  ),
  unbatchable(
    /write the whole command in each branch/,
    chunked("echo $(L) 'x\nifdef L\n\ty\nendif\n\t'", '2 $(L)', '#@multiline\n'),
    chunked("true\nifdef L\n\techo $(L) 'x\n\ty'\nelse\n\techo $(L) x\nendif", '2 $(L)', '#@multiline\n'),
    'a b x\ny\nc x\ny\n',
  ),
  {
    ruleId: 'batched-output',
    hint: /#@chunk as-file, and write @\$\^/,
    faulty: '#@chunk\nall: a b\n\t@$(LINK) $^\nLINK = sh link -o $@\na b: ;\n',
    fixed: '#@chunk as-file\nall: a b\n\t@$(LINK) @$^\nLINK = sh link -o $@\na b: ;\n',
    run: `echo 'cat "\${3#@}"' > link; make`,
    stdout: 'a\nb\n',
  },
  {
    ruleId: 'batch-changes-result',
    hint: /#@chunk as-file, and write -T \$\(L\)/,
    faulty: chunked('tar cf $@.tar $(L)'),
    fixed: chunked('tar cf $@.tar -T $(L)', 'as-file $(L)'),
    run: 'touch a b c; make; tar tf all.tar',
    stdout: oneByOne,
  },
  {
    ruleId: 'batched-syntax',
    hint: /write the shell syntax in the recipe itself/,
    faulty: chunked('echo $(L) $(SAVE)', '2 $(L)', 'SAVE = > log\n'),
    fixed: chunked('echo $(L) > log'),
    run: 'make; cat log',
    stdout: inBatches,
  },
  {
    ruleId: 'exported-list',
    hint: /add `unexport L`/,
    faulty: chunked('echo $(L)', '2 $(L)', 'export\n'),
    fixed: chunked('echo $(L)', '2 $(L)', 'export\nunexport L\n'),
    stdout: inBatches,
  },
  ...['3.81', '4.0'].map((fixedVersion) => ({
    ruleId: 'chunk-under-oneshell',
    version: '3.82',
    hint: /declare #@make-version 3.81 or 4.0/,
    faulty: chunked('echo $(L)', '2 $(L)', '.ONESHELL:\n'),
    fixed: chunked('echo $(L)', '2 $(L)', '.ONESHELL:\n'),
    fixedVersion,
    stdout: inBatches,
  })),
  {
    ruleId: 'chunk-under-oneshell',
    version: '3.82',
    hint: /declare #@make-version 4.0/,
    faulty: chunked('echo $(L)', '2 $(L)', 'ifdef L\n.ONESHELL:\nendif\n'),
    fixed: chunked('echo $(L)', '2 $(L)', 'ifdef L\n.ONESHELL:\nendif\n'),
    fixedVersion: '4.0',
    stdout: inBatches,
  },
  {
    ruleId: 'chunk-under-oneshell',
    version: '4.0',
    hint: /remove strategy=foreach/,
    faulty: chunked('echo $(L)', '2 strategy=foreach', '.ONESHELL:\n'),
    fixed: chunked('echo $(L)', '2', '.ONESHELL:\n'),
    stdout: inBatches,
  },
];

export default cases.map((one) => ({ version: '3.81', ...one }));
