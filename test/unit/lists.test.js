import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';

/** The file's other lines, the pragma's arguments, the recipe, and the one rule id that they draw. */
const cases = [
  ['LINK = $(CC) -o $@', '', '$(LINK) $^', 'batched-output'],
  ['OUT = -o $@', '', '$(CC) $^ $(OUT)', 'batched-output'],
  ['link = @echo LD $1; $(CC) -o $1', '', '$(call link,$@) $^', 'batched-output'],
  ['F = -g\nF += -o $@', '', 'tool $(F) $^', 'batched-output'],
  ['all: F += -o $@', '', 'tool $(F) $^', 'batched-output'],
  ['ifdef A\nLINK = a -o $@\nelse\nLINK = b -o $@\nendif', '', '$(LINK) $^', 'batched-output'],
  ['', '', '$(COMPILE.c) $(OUTPUT_OPTION) $^', 'batched-output'],
  ['', '', '$(if $^,$(CC) -o $@ $^)', 'batched-output'],
  ['other: F += -o $@', '', 'tool $(F) $^', 'batch-changes-result'],
  ['FIRST = $(CC) -o $@ x.c; rm', '', '$(FIRST) $^'],
  ['', '', '$(foreach f,$^,$(CC) -o $f.o $f;)'],
  ['', '', '$(foreach f,$^,wc $f;)'],
  ['A = $(B)\nB = $(A) x', '', '$(A) $^'],

  ['pack = $(AR) rcs $1', '', '$(call pack,$@) $^', 'batch-changes-result'],
  ['ifdef V\nQ =\nelse\nQ = @\nendif\nT = tar\nT += cf', '', '$(Q)$(T) $@ $^', 'batch-changes-result'],
  ['RUN = exec', '', '$(RUN) rm $^', 'batch-changes-result'],
  ['SAVE = > $@', '', 'cat $^ $(SAVE)', 'batched-syntax'],
  ['IN = cd sub &&', '', '$(IN) rm $^', 'batched-syntax'],
  ['L = a b && touch c', '$(L)', 'rm $(L)', 'batched-syntax'],
  ['HUSH = > /dev/null 2>&1\nSAY = @echo RM;', '', '$(SAY)rm $^ $(HUSH)'],

  ['CMD = rm $(L)', '$(CMD)', '$(CMD)', 'unbatchable-list'],
  ['CMD = rm $(L)', 'as-file $(CMD)', '$(CMD)', 'unbatchable-list'],
  ['CMD = rm $(L)', '$(CMD)', 'cd x && A=1 $(strip $(CMD)) end', 'unbatchable-list'],
  ['CMD = rm $(L)\nQ = @', '$(CMD)', '$(Q) $(CMD)', 'unbatchable-list'],
  ['CMD = rm $(L)\nSUDO = sudo', '$(CMD)', '$(SUDO) $(CMD)', 'unbatchable-list'],
  ['CMD = rm $(L)', '$(CMD)', "sh -c '$(CMD)'", 'unbatchable-list'],
  ['CMD = $(foreach f,$(L),rm $f;)', '$(CMD)', '$(CMD)', 'unbatchable-list'],
  ['CMD = $(L:%=./%;)', '$(CMD)', '$(CMD)'],
  ['RUN =', '$(L)', '$(RUN) $(L)'],
  ['', '$(L)', 'command -v $(L)'],

  ['L = $(wildcard *)', '', "l='$(L)'; cp $$l $(TO)", 'guessed-list'],
  ['', '', 'L="$(L)" tool $(TO)', 'guessed-list'],
  ['pack = tar cf $1 $2', '', '$(call pack,$@,$(L))\n\tcp $@ $(TO)', 'guessed-list'],
  ['inner = rm $^\nouter = @$(inner)', '', '$(outer)\n\tcp $@ $(TO)', 'guessed-list'],
  ['L = $(wildcard *)', '$(TO)', "l='$(L)'; cp $$l $(TO)"],
  ['V = 1.0', '', "V='$(V)' CFLAGS='$(CFLAGS)' TO=$(TO) tool $(L)"],
  ['INSTALL = install -c\nPUT = $(INSTALL) -m 644 $(INSTALL_FLAGS)', '', '$(PUT) $(L) /opt'],
  ['M = $(wildcard *)', '', "M='$(M)' tool $^"],

  ['', '$(L)', '$(foreach d,a b,echo $d && $(foreach f,$(L),echo $f;))', 'unbatchable-list'],
  ['', '$(L)', '$(foreach d,a b,cat $(L) > $d;)', 'unbatchable-list'],
  ['', '$(L)', '$(foreach d,a b,if true; then rm $(L); fi;)', 'unbatchable-list'],
];

test('a template is looked through too', () => {
  const template = (recipe) =>
    `LINK = cc -o $@\ndefine t\n#@chunk\n$(1):\n\t${recipe}\nendef\n$(eval $(call t,a))\n`;
  const said = (recipe) => compile(template(recipe)).messages.map(({ reason, note }) => `${reason}: ${note}`);
  expect(said('$$(LINK) $$^')).toEqual([expect.stringContaining('would overwrite')]);
  expect(said('cp $(2) $$(TO)')).toEqual([expect.stringContaining('#@chunk $(2) or #@chunk $$(TO)')]);
  expect(said('NAME=$(1) rm $$(L)')).toEqual([]);
});

test.for(cases)('%j, #@chunk %s: %j', ([head, pragma, recipe, ruleId]) => {
  const { messages } = compile(`${head}\n#@chunk ${pragma}\nall: x\n\t${recipe}\n`);
  expect(messages.map((message) => message.ruleId)).toEqual(ruleId ? [ruleId] : []);
});

test('a script that is written before it does not cost a short list its short helper', () => {
  const text = 'NAME = shop\nTOOL = rm\n#@heredoc\nconf:\n\tcat <<EOF > $@\n\t$(NAME)\n\tEOF\n';
  const script = '#@multiline\nstep:\n\tcd $(DIR)\n\tpwd\n';
  const { output } = compile(`${text}${script}#@chunk 20 $(L)\nclean:\n\t$(TOOL) $(L)\n`);
  expect(output).toContain('mkpp.cutList ?=');
});
