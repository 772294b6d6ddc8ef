import { describe, expect, test } from 'vitest';
import { compile, compileProject } from '../../src/index.ts';

const readerOf = (files) => ({
  read: (path) => files[path],
  list(folder) {
    const head = folder === '.' ? '' : `${folder}/`;
    const inside = Object.keys(files).filter((path) => path.startsWith(head));
    return inside.map((path) => path.slice(head.length).split('/')[0]);
  },
});

/** Compiles every `*.in`, or those that are named. */
function build(files, { named, ...options } = {}) {
  const paths = named ?? Object.keys(files).filter((path) => path.endsWith('.in'));
  const result = compileProject(paths, readerOf(files), { header: false, ...options });
  const all = result.files.flatMap(({ path, messages }) => messages.map((message) => ({ path, message })));
  return {
    ...result,
    outputs: Object.fromEntries(result.files.map(({ path, output }) => [path, output])),
    said: all.map(
      ({ path, message }) =>
        `${path}:${message.line} ${message.fatal ? 'error' : 'warning'} ${message.ruleId}`,
    ),
    /** The files whose rule `a` was lowered to one shell. */
    joined: result.files
      .filter(({ explanations }) =>
        explanations.some((row) => row.target === 'a' && row.construct === '.ONESHELL'),
      )
      .map(({ path }) => path),
    hints: all.map(({ message }) => message.note),
  };
}

const for381 = '#@make-version 3.81\n';
const script = 'a:\n\tcd /usr\n\tpwd\n';

describe('the name of an included file', () => {
  const reached = (text, more = {}) =>
    build({ 'Makefile.in': text, 'mk/a.mk.in': '', 'mk/b.mk.in': '', ...more }, { named: ['Makefile.in'] })
      .files.slice(1)
      .map(({ path }) => path.replace(/^mk\/|\.mk\.in$/g, ''))
      .join(' ');

  test.for([
    ['include mk/b.mk \\\n  ./mk//a.mk # both', 'b a'],
    ['-include mk/a.mk missing.mk mk\nsinclude mk/../mk/b.mk', 'a b'],
    ['include mk/*.mk', 'a b'],
    ['include $(wildcard */[!a].m? mk/a.mk none.mk)', 'b a'],
    ['D ?= mk\nD ?= other\nN = $(D)/a\ninclude ${N}.mk $(UNKNOWN)/b.mk', 'a'],
    ['N := a\nF := mk/$(N).mk\nN := b\ninclude $(F) mk/$(N).mk', 'a b'],
    ['N = b\nN += a\ninclude $(N:%=mk/%.mk)', 'b a'],
    ['include $(addprefix mk/,$(addsuffix .mk,$(sort b a)))', 'a b'],
    ['include $(filter-out %a.mk,$(wildcard mk/*.mk))', 'b'],
    ['f = mk/$1.mk\ninclude $(foreach n,a b,$(call f,$n))', 'a b'],
    ['$(foreach n,a b,$(eval include mk/$n.mk))', 'a b'],
    ['define use\ninclude mk/$1.mk\nendef\n$(eval $(call use,b))', 'b'],
    ['include $(CURDIR)/mk/a.mk $(shell pwd)/mk/b.mk', 'a b'],
    ['ifdef X\nN = a\nelse\nN = b\nendif\ninclude mk/$(N).mk', ''],
    ['ifdef X\nN = a\ninclude mk/$(N).mk\nelse\nN = b\ninclude mk/$(N).mk\nendif', 'a b'],
    ['N = $(N)\nA := x\n' + 'A := $(A) $(A)\n'.repeat(60) + 'include $(N) $(A)\ninclude mk/a.mk', 'a'],
    ['include $(top)mk/b.mk mk/a.mk', 'b a'],
    ['MK := $(top)mk\ninclude $(wildcard $(MK)/*.mk)', 'a b'],
    ['include $(or $(top),.)/mk/a.mk', 'a'],
    ['top := $(shell ./where)\ninclude $(top)mk/a.mk', ''],
  ])('%j', ([text, wanted]) => {
    expect(reached(`${text}\n`)).toBe(wanted);
  });

  test.for([
    '$(dir $(lastword $(MAKEFILE_LIST)))',
    '$(dir $(abspath $(lastword $(MAKEFILE_LIST))))',
    '$(patsubst %/,%,$(dir $(realpath ${lastword ${MAKEFILE_LIST}})))/',
    '$(dir $(word $(words $(MAKEFILE_LIST)),$(MAKEFILE_LIST)))',
    '$(shell dirname "$(realpath $(lastword $(MAKEFILE_LIST)))")/',
    '$(shell cd $(dir $(lastword $(MAKEFILE_LIST))) && pwd)/',
    '$(dir $(firstword $(MAKEFILE_LIST)))mk/',
  ])('the own folder as %s', (folder) => {
    const more = {
      'mk/a.mk.in': `HERE := ${folder}\ninclude $(HERE)b.mk\ninclude $(HERE)c.mk\n`,
      'mk/c.mk.in': '',
    };
    expect(reached('include mk/a.mk\n', more)).toBe('a b c');
  });

  test.for([
    ['export ROOT := $(CURDIR)', '$(MAKE) -C sub', 'a'],
    ['ROOT = ..\nexport ROOT', 'cd sub && $(MAKE)', 'a'],
    ['ROOT = ..\nexport', '$(MAKE) -C sub', 'a'],
    ['ROOT = ..\n.EXPORT_ALL_VARIABLES:', '$(MAKE) -C sub', 'a'],
    ['', '$(MAKE) -C sub ROOT=$(CURDIR)', 'a'],
    ['', '$(MAKE) ROOT="$$(pwd)" -C sub', 'a'],
    ['', 'ROOT=$$PWD $(MAKE) -C sub', 'a'],
    ['', 'export ROOT=..; $(MAKE) -C sub', 'a'],
    ['all: export ROOT := $(CURDIR)', '$(MAKE) -C sub', 'a'],
    ['ROOT = ..', '$(MAKE) -C sub', ''],
    ['export ROOT = ..\nunexport ROOT', '$(MAKE) -C sub', ''],
    ['export ROOT = ..', '$(MAKE) -C sub ROOT=`./where`', ''],
  ])('from the parent make: %j, then %j', ([head, command, wanted]) => {
    const sub = { 'sub/Makefile.in': 'include $(ROOT)/mk/a.mk\n' };
    expect(reached(`${head}\nall:\n\t${command}\n`, sub)).toBe(`sub/Makefile.in ${wanted}`.trim());
  });

  test('a variable passes through one sub-make to the next, and the command line beats an assignment', () => {
    const files = {
      'sub/Makefile.in': 'all:\n\t$(MAKE) -C deep\n',
      'sub/deep/Makefile.in': 'N = none\ninclude $(ROOT)/mk/$(N).mk\n',
    };
    expect(reached('export ROOT := $(CURDIR)\nall:\n\t$(MAKE) -C sub N=b\n', files)).toMatch(/ b$/);
  });

  test('the default that the parent replaces is not reported as a missing file', () => {
    const files = {
      Makefile: 'export TOP = ..\nall:\n\t$(MAKE) -C sub\n',
      'sub/Makefile': 'TOP ?= .\ninclude $(TOP)/a.mk\n',
      'a.mk': 'X != date\n',
    };
    expect(build(files, { named: ['Makefile'], lint: true }).said).toEqual(['a.mk:1 error too-new']);
  });

  test('a source that is found with a variable unset raises no error, and lowers nothing in its includer', () => {
    const files = {
      'Makefile.in': `${for381}include $(top)a.mk\n${script}`,
      'a.mk.in': '.ONESHELL:\nX = $(let a,b,c)\n',
    };
    const { said, joined, hints } = build(files);
    expect(said).toEqual(['Makefile.in:2 warning uncertain-setting', 'a.mk.in:2 warning too-new']);
    expect([joined, hints[0]]).toEqual([[], expect.stringContaining('NAME ?=')]);
    const mended = { 'Makefile.in': `top ?=\n${files['Makefile.in']}`, 'a.mk.in': '.ONESHELL:\n' };
    expect(build(mended)).toMatchObject({ said: [], joined: ['Makefile.in'] });
    const plain = { Makefile: 'include $(top)a.mk\n', 'a.mk': 'X != date\n' };
    expect(build(plain, { named: ['Makefile'], lint: true }).said).toEqual(['a.mk:1 error too-new']);
  });

  test.for(['$(A#) $(A#)', '$(A#)$(A#)', '$(call A#,x) $(call A#,x)'])(
    'a variable doubled 40 times as %s is given up, and the next name is still found',
    (twice) => {
      const lines = Array.from({ length: 40 }, (_, n) => `A${n + 1} = ${twice.replaceAll('#', n)}\n`);
      expect(reached(`A0 = x\nD = mk\n${lines.join('')}include $(A40) $(D)/a.mk\n`)).toBe('a');
    },
  );

  test('a file that is included twice may name another file each time', () => {
    const text = 'N = a\ninclude mk/use.mk\nN = b\ninclude mk/use.mk\n';
    expect(reached(text, { 'mk/use.mk.in': 'include mk/$(N).mk\n' })).toBe('use a b');
  });

  test('a file with no source cannot choose the sources', () => {
    expect(reached('include v.mk\ninclude mk/$(N).mk\n', { 'v.mk': 'N = a\ninclude mk/b.mk\n' })).toBe('');
  });

  test('make runs beside a Makefile, or here for a file that names its includes from here', () => {
    const files = { 'sub/Makefile.in': '-include a.mk\n', 'mk/main.mk.in': 'include mk/b.mk\n' };
    const { outputs } = build({ ...files, 'a.mk.in': '', 'mk/b.mk.in': '' }, { named: Object.keys(files) });
    expect(Object.keys(outputs)).toEqual([...Object.keys(files), 'mk/b.mk.in']);
  });
});

test('siblings share, files with no include between them do not, and the order of the names does not count', () => {
  const files = {
    'rules.mk.in': script,
    'apart.mk.in': script,
    'common.mk.in': `${for381}.ONESHELL:\n`,
    'top.mk.in': 'include rules.mk common.mk\n',
  };
  const { outputs, said, joined } = build(files);
  expect([said, joined]).toEqual([[], ['rules.mk.in']]);
  expect(outputs['apart.mk.in']).toBe(script);
  expect(build(files, { named: Object.keys(files).reverse() }).outputs).toEqual(outputs);
});

test('two Makefiles share nothing through the fragment that both include', () => {
  const files = {
    'a/Makefile.in': `${for381}.ONESHELL:\ninclude ../vars.mk\n`,
    'b/Makefile.in': `include ../vars.mk\nY != date\n${script}`,
    'vars.mk.in': 'X ::= 1\n',
  };
  const { outputs, said } = build(files);
  expect(said).toEqual(['b/Makefile.in:2 warning missing-version']);
  expect(outputs).toMatchObject({ 'b/Makefile.in': files['b/Makefile.in'], 'vars.mk.in': 'X := 1\n' });

  const disputed = { ...files, 'vars.mk.in': script };
  expect(build(disputed).said).toEqual(['a/Makefile.in:3 warning uncertain-setting', ...said]);
  const agreed = build({ ...disputed, 'b/Makefile.in': files['a/Makefile.in'] });
  expect(agreed).toMatchObject({ said: [], joined: ['vars.mk.in'] });
});

test('a conditional include is sure for itself and for what it includes, and for no other file', () => {
  const files = {
    'Makefile.in': `${for381}ifdef X\ninclude a.mk\nendif\n`,
    'a.mk.in': `.ONESHELL:\ninclude b.mk\n${script}`,
    'b.mk.in': script,
  };
  expect(build(files)).toMatchObject({ said: [], joined: ['a.mk.in', 'b.mk.in'] });
  const doubted = build({ ...files, 'Makefile.in': files['Makefile.in'] + script });
  expect(doubted.said).toEqual(['Makefile.in:3 warning uncertain-setting']);
  expect(doubted.joined).toEqual(['a.mk.in', 'b.mk.in']);
  const alsoPlain = build({ ...files, 'Makefile.in': `${files['Makefile.in']}include a.mk\n${script}` });
  expect(alsoPlain).toMatchObject({ said: [], joined: Object.keys(files) });
});

test('an include guard is no doubt, but a default for a switch is', () => {
  const withGuard = (name) =>
    build({
      'Makefile.in': `${for381}include a.mk\n${script}`,
      'a.mk.in': `ifndef ${name}\n${name} := 1\n.ONESHELL:\nendif\n`,
    });
  expect(withGuard('A_MK')).toMatchObject({ said: [], joined: ['Makefile.in'] });
  expect(withGuard('FAST').said).toEqual(['a.mk.in:3 warning inexact-lowering']);
});

test('each file keeps the version that it declares, and one that breaks the promise is told so', () => {
  const said = (top, part, options) =>
    build(
      { 'Makefile.in': `#@make-version ${top}\ninclude a.mk\n`, 'a.mk.in': `${part}\nX ::= 1\n` },
      options,
    ).said;
  expect(said('4.3', '#@make-version 3.81')).toEqual([]);
  expect(said('3.81', '#@make-version 4.3')).toEqual(['a.mk.in:1 warning conflicting-version']);
  expect(said('4.3', '#@make-version posix')).toEqual(['a.mk.in:1 warning conflicting-version']);
  expect(said('3.81', '#@allow conflicting-version\n#@make-version 4.3')).toEqual([]);
  expect(said('3.81', '#@make-version 4.3', { makeVersion: '4.0' })).toEqual([]);
});

test('a file is inside the conditional of its include', () => {
  const said = (opening) =>
    build({ 'Makefile.in': `${for381}${opening}\ninclude a.mk\nendif\n`, 'a.mk.in': 'X = $(let a,b,$a)\n' })
      .said;
  expect(said('ifdef NEW')).toEqual(['a.mk.in:1 warning too-new']);
  expect(said('ifneq ($(filter 4.4%,$(MAKE_VERSION)),)')).toEqual([]);
});

test('an error leaves no output in its project, and stands in its own file', () => {
  const files = { 'Makefile.in': 'include a.mk\n', 'a.mk.in': '\n#@multiline\n', 'apart.in': script };
  const { ok, outputs, said } = build(files, { named: ['Makefile.in', 'apart.in', 'gone.in'] });
  expect({ ok, said }).toEqual({
    ok: false,
    said: ['gone.in:undefined error missing-input', 'a.mk.in:2 error orphan-pragma'],
  });
  expect(Object.values(outputs).filter(Boolean)).toEqual([script]);
});

test('a source that was not named is reported, unless it needs nothing or its file is right', () => {
  const files = { 'Makefile.in': `${for381}.ONESHELL:\ninclude a.mk\n`, 'a.mk.in': script };
  const alone = (more) => build({ ...files, ...more }, { named: ['Makefile.in'] });
  expect(alone({})).toMatchObject({
    said: ['Makefile.in:3 warning unreached-include'],
    hints: ['run: mkpp --write Makefile.in a.mk.in'],
  });
  expect(alone({ 'a.mk': compile(script).output }).said).toHaveLength(1);
  expect(alone({ 'a.mk': build(files, { header: true }).outputs['a.mk.in'] }).said).toEqual([]);
  for (const text of ['', 'X = 1\n', 'a: b\n', '.ONESHELL:\n.SHELLFLAGS = -ec\n'])
    expect(alone({ 'a.mk.in': text }).said, text).toEqual([]);
  const allowed = `${for381}.ONESHELL:\n#@allow unreached-include\ninclude a.mk\n`;
  expect(alone({ 'Makefile.in': allowed }).said).toEqual([]);
});

test.for([
  ['.ONESHELL:\n', script, 'unreached-include'],
  ['.ONESHELL:\n', 'define t\n$1:\n\tcd /\n\tpwd\nendef\n', 'unreached-include'],
  ['.ONESHELL:\n', 'include deep.mk\n', 'unreached-include'],
  ['.ONESHELL:\n', 'X = 1\na:\n\tpwd\n'],
  ['.ONESHELL:\n', compile(`${for381}.ONESHELL:\n${script}`).output],
  ['.SHELLFLAGS = -ec\n', 'a:\n\tpwd\n'],
  ['.RECIPEPREFIX = >\n', 'a:\n> pwd\n', 'unreached-include'],
  ['', '.ONESHELL:\n', 'included-setting'],
  ['', '.SHELLFLAGS = -ec\n', 'included-setting'],
  ['', '.RECIPEPREFIX = >\n', 'included-setting'],
  ['', script],
  ['.ONESHELL:\n', '\0'],
])('a file with no source, case %#', ([setting, other, id]) => {
  const source = `include v.mk\n`;
  const files = { 'Makefile.in': for381 + setting + source };
  const { said, outputs } = build({ ...files, 'v.mk': other, 'deep.mk': script });
  expect(said.map((line) => line.split(' ')[2])).toEqual(id ? [id] : []);
  expect(build(files)).toMatchObject({ said: [], outputs });
});

test('a name that only make can tell is reported where a lowering needs the file', () => {
  const includes = 'include $(OS).mk\nDEPS := $(OBJS:.o=.d)\n-include $(DEPS) .env\n';
  expect(build({ 'Makefile.in': `${for381}${includes}` }).said).toEqual([]);
  expect(build({ 'Makefile.in': `${for381}${includes}.ONESHELL:\n` }).said).toEqual([
    'Makefile.in:2 warning unreached-include',
  ]);
});

test('a file that goes on using tabs after another has set a prefix keeps them', () => {
  const { outputs, said } = build({
    'Makefile.in': `${for381}include p.mk\n${script}include a.mk\n`,
    'p.mk.in': '.RECIPEPREFIX = >\np:\n>pwd\n',
    'a.mk.in': 'b:\n\t$(CC) b.c\n',
  });
  expect(said).toEqual([]);
  expect(Object.values(outputs)).toEqual([
    `include p.mk\n${script}include a.mk\n`,
    'p:\n\tpwd\n',
    'b:\n\t$(CC) b.c\n',
  ]);
});

test('a configure template gives its settings, and is neither checked nor compiled', () => {
  const files = {
    'Makefile.in': `${for381}include config.mk\n${script}`,
    'config.mk.in': '@SET_MAKE@\nCC = @CC@\nX = $(let a,b,$a)\n.ONESHELL:\n',
  };
  const { said, outputs, joined } = build(files, { named: ['Makefile.in'] });
  expect([said, Object.keys(outputs), joined]).toEqual([[], ['Makefile.in'], ['Makefile.in']]);
});

test('beside autoconf the sources end in .in.in', () => {
  const { joined } = build({ 'Makefile.in.in': `${for381}.ONESHELL:\ninclude a.mk\n`, 'a.mk.in.in': script });
  expect(joined).toEqual(['a.mk.in.in']);
});

test('a reader with no list still matches the named sources', () => {
  const files = { 'Makefile.in': `${for381}include $(wildcard */*.mk)\n`, 'mk/a.mk.in': 'X ::= 1\n' };
  const result = compileProject(Object.keys(files), { read: (path) => files[path] }, { header: false });
  expect(result.files[1].output).toBe('X := 1\n');
});

test('depth and count have limits', () => {
  const chain = (last) => ({
    read(path) {
      const index = parseInt(path);
      return index <= last ? `include ${index + 1}.mk\n` : undefined;
    },
  });
  const errors = (reader) =>
    compileProject(['0.mk.in'], reader).files.flatMap(({ path, messages }) =>
      messages.map(({ reason }) => `${path}: ${reason}`),
    );
  expect(errors(chain(1000))).toEqual([]);
  expect(errors(chain(Infinity))).toEqual(['1000.mk.in: includes are nested over 1,000 deep']);
  const names = Array.from({ length: 10_000 }, (_, index) => `${index + 1}.mk`).join(' ');
  expect(errors({ read: (path) => (path === '0.mk.in' ? `include ${names}\n` : '') })).toEqual([
    '0.mk.in: this Makefile reads over 10,000 sources',
  ]);
});

describe('a sub-make', () => {
  const oneShell = `.ONESHELL:\n${script}`;
  const subs = { 'a/Makefile.in': '', 'b/Makefile.in': '', 'a/x.mk.in': '', 'a/c/Makefile.in': '' };
  const started = (text, more = {}) =>
    build({ 'Makefile.in': text, ...subs, ...more }, { named: ['Makefile.in'] })
      .files.filter(({ named }) => !named)
      .map(({ path }) => path.replace(/\/Makefile\.in$|\.in$/, ''))
      .join(' ');

  test.for([
    ['$(MAKE) -C a', 'a'],
    ['nohup $(MAKE) -C a; sudo -u me timeout 9 $(MAKE) -C b', 'a b'],
    ['@+${MAKE} -j2 all -Ca/ -C c', 'a/c'],
    ['$(Q)$(MAKE) --directory=a; X=1 $(MAKE) --directory "b"', 'a b'],
    ['$(MAKE) -sC a -f x.mk', 'a/x.mk'],
    ['$(MAKE) --file=x.mk -C $(CURDIR)/a', 'a/x.mk'],
    ['$(MAKE) --makefile a/x.mk', 'a/x.mk'],
    ['make -fa/x.mk', 'a/x.mk'],
    ['$(Q)cd a && $(MAKE)', 'a'],
    ['(cd a; $(MAKE) -C c) && cd b && \\\n\t  $(MAKE)', 'a/c b'],
    ['cd a\n\t$(MAKE) -C b', 'b'],
    ['@for d in a b; do $(MAKE) -C $$d || exit; done', 'a b'],
    ['$(Q)for d in a b; do cd "$${d}"; $(MAKE); cd -; done', 'a b'],
    ["list='a b'; for d in $$list; do if true; then (cd $$d && $(MAKE)); fi; done", 'a b'],
    ['cd a; for d in */; do $(MAKE) -C $$d; done', 'a/c'],
    ['$(foreach d,a b,$(MAKE) -C $d &&) true', 'a b'],
    ['echo $(MAKE) -C a; echo "make -C b"', ''],
    ['$(MAKE) -C $(UNKNOWN)a; cd $$HOME && $(MAKE) -C b; $(MAKE) -I a; $(MAKE) -f Makefile', ''],
  ])('%j', ([command, expected]) => {
    expect(started(`all:\n\t${command}\n`)).toBe(expected);
  });

  test.for([
    ['all: ; $(MAKE) -C $(D)\nD = a', 'a'],
    ['DIRS = a b\n$(DIRS):\n\t$(MAKE) -C $@', 'a b'],
    ['clean-a clean-b: clean-%:\n\t$(MAKE) -C $* clean', 'a b'],
    ['a.all:\n\t$(MAKE) -C $(@:.all=)\nb/lib.a:\n\t$(MAKE) -C $(@D)', 'a b'],
    ['GO := $(MAKE) -C\nSUB = $(GO) $1\nall:\n\t$(call SUB,b)', 'b'],
    ['define go\ncd a\n@$(MAKE) -C b\nendef\nall:\n\t$(go)', 'b'],
    ['define t\n$1:\n\t$$(MAKE) -C $$@\nendef\n$(foreach d,a b,$(eval $(call t,$d)))', 'a b'],
    ['#@multiline\nall:\n\tcd a\n\t$(MAKE)', 'a'],
    ['.ONESHELL:\nall:\n\tcd a\n\t$(MAKE)', 'a'],
  ])('%j', ([text, expected]) => {
    expect(started(`${text}\n`)).toBe(expected);
  });

  test('reads the file that make would', () => {
    const top = 'all: ; $(MAKE) -C a\n';
    expect(started(top, { 'a/makefile.in': '' })).toBe('a/makefile');
    expect(started(top, { 'a/makefile.in': '', 'a/GNUmakefile.in': '' })).toBe('a/GNUmakefile');
    expect(started(top, { 'a/GNUmakefile': '' })).toBe('');
    expect(started(top, { 'a/Makefile.in': 'CC = @CC@\n' })).toBe('');
  });

  test('hands the version down, also round a circle, and follows includes from its folder', () => {
    const { joined, said } = build({
      'Makefile.in': `${for381}all: ; $(MAKE) -C a\n`,
      'a/Makefile.in': 'all: ; $(MAKE) -C .. && $(MAKE) -f ../mk/x.mk\n',
      'mk/x.mk.in': '.ONESHELL:\ninclude rules.mk\n',
      'a/rules.mk.in': script,
    });
    expect([joined, said]).toEqual([['a/rules.mk.in'], []]);
  });

  test('takes nothing else, and keeps a version of its own', () => {
    const loose = `#@multiline\nb:\n\tcd $(D)\n\tpwd\n${script}`;
    const { outputs, joined, said } = build({
      'Makefile.in': `${for381}#@assume plain-values\n.ONESHELL:\nall: ; $(MAKE) -C a; $(MAKE) -C b\n`,
      'a/Makefile.in': loose,
      'b/Makefile.in': `#@make-version 4.0\n${oneShell}`,
    });
    expect([joined, said]).toEqual([[], []]);
    expect(outputs['a/Makefile.in']).toBe(compile(loose, { header: false, makeVersion: '3.81' }).output);
  });

  test('a source that none reaches draws a warning only if it needs the version', () => {
    const said = (text) => build({ 'Makefile.in': for381, 'x.mk.in': text }).said;
    expect(said('A = 1\nB != date\n')).toEqual(['x.mk.in:2 warning missing-version']);
    expect(said('A = $(let a,b,c)\n')).toEqual(['x.mk.in:1 warning missing-version']);
    expect(said(`#@multiline\n${script}`)).toEqual([]);
  });
});

test('patterns are compared in the order in which make reads the files', () => {
  const [general, specific] = ['%.o: %.c\n\ttrue\n', 'lib/%.o: lib/%.c\n\ttrue\n'];
  const said = (top, included) =>
    build({ 'Makefile.in': top, 'a.mk.in': included }, { makeVersion: '3.81' }).said;
  expect(said(`include a.mk\n${specific}`, general)).toEqual(['Makefile.in:2 warning pattern-order']);
  expect(said(`${general}include a.mk\n`, specific)).toEqual(['a.mk.in:1 warning pattern-order']);
  expect(said(`${specific}include a.mk\n`, general)).toEqual([]);
  expect(said(`ifdef A\ninclude a.mk\nelse\n${specific}endif\n`, general)).toEqual([]);
  expect(said(`${general}all: ; $(MAKE) -f a.mk\n`, specific)).toEqual([]);
  expect(said('lib/%.o: A = 1\ninclude a.mk\n', '%.o: A = 2\n')).toEqual([
    'a.mk.in:1 warning pattern-variable-order',
  ]);
});

test('the search for sub-makes gives up on loops without end, and patterns are found through deep includes', () => {
  const loops = `${'for d in a b c d e; do '.repeat(40)}cd $$d; $(MAKE)${'; done'.repeat(40)}`;
  const chain = Array.from({ length: 999 }, (_, index) => [`${index}.mk.in`, `-include ${index + 1}.mk\n`]);
  const files = {
    'Makefile.in': `${for381}%.o:\n\t${loops}\ninclude 0.mk\n`,
    ...Object.fromEntries(chain),
    '999.mk.in': 'lib/%.o:\n\ttrue\n',
  };
  expect(build(files).said).toEqual(['999.mk.in:1 warning pattern-order']);
});
