// Which recipes draw each check, and which sound ones beside them draw nothing.
import { describe, expect, test } from 'vitest';
import { idsOf } from '../support/cases.js';
import { lintFiles } from '../support/projects.js';

/** `⏎` starts another recipe line, and what stands before `¶` goes above the rule. */
function makefile(short, pragma = '') {
  const [recipe, above = ''] = short.split(' ¶ ').reverse();
  return `${above.replaceAll(' ⏎ ', '\n')}\n${pragma}all:\n\t${recipe.replaceAll(' ⏎ ', '\n\t')}\n`;
}

const linux = 'ifeq ($(shell uname),Linux) ⏎ ';

const plain = {
  'lost-with-shell': [
    ...['cd a ⏎ ls', '@cd a || exit 1 ⏎ ls', 'mkdir a && cd a ⏎ ls', '$(Q)cd a; ⏎ ls', 'export A=1 ⏎ ls'],
    ...['. ./env ⏎ ls', 'A=1 ⏎ ls', 'ls; A=$$(ls) ⏎ echo $$A', 'set -e ⏎ ls', 'umask 077 ⏎ touch a'],
    'define go ⏎ cd a ⏎ ls ⏎ endef ¶ $(go)',
    ...['read a ⏎ echo $$a', 'eval $$(ssh-agent) ⏎ ssh-add', 'conda activate a ⏎ ls'],
    ...['python3 -m venv v && . v/bin/activate ⏎ pytest', '[ -f .env ] && . ./.env ⏎ ls', 'f() { ls; } ⏎ f'],
    ...['set -a; . ./.env; set +a ⏎ ls', 'if [ -d a ]; then cd a; fi ⏎ ls', 'A=$$(ls); B=2 ⏎ ls'],
  ],
  'loop-hides-failure': [
    'for d in a b; do $(MAKE) -C $$d; done',
    'for d in a b; do (cd $$d && $(MAKE)); done || exit 1',
    'for t in a b; do ./$$t; done',
    'for t in a b; do python3 $$t; done',
    'for t in a b; do $(PYTHON) $$t; done',
    'for t in a b; do python3 -m pytest $$t; done',
    'for t in a b; do npx jest $$t; done',
    'ls | while read p; do go test $$p; done',
    '$(foreach d,a b,$(MAKE) -C $d;)',
  ],
  'pipe-hides-failure': ['./test 2>&1 | tee log', 'SHELL = bash ¶ $(CC) a.c | tee log'],
  'single-dollar': [
    ...['echo $HOME', 'V1 = 1 ¶ echo $V1', 'for f in a; do echo $f; done', "awk '{print $1}' a"],
    "V := $(shell awk '{print $2}' a) ¶ :",
    ...['PREFIX = $HOME/bin ¶ :', 'export MANPATH := $MANPATH:man ¶ :', 'LDFLAGS += -Wl,-rpath,$ORIGIN ¶ :'],
  ],
  'early-expansion': [
    'touch a.o ⏎ echo $(wildcard *.o)',
    'V = $(shell cat v) ¶ date > v ⏎ echo $(V)',
    'git tag v1 ⏎ $(eval V := $(shell git describe))',
    'cp a out/ ⏎ echo $(shell cat out/a)',
    'cp a out/ ⏎ echo $(shell ls out)',
    'cc -o app a.c ⏎ echo $(shell ./app)',
    'cp -R a out && echo $(wildcard out/*)',
  ],
  'script-variable': ['T=1; echo $(T)', 'for dir in a; do ls $(dir); done'],
  'make-by-name': ['cd a && make', 'nice make -C a'],
  'bash-syntax': [
    ...['ls |& cat', 'for ((i=0; i<3; i++)); do ls; done', 'ls >& log', 'a+=b; ls'],
    ...[
      '[[ -d a ]]',
      'ls &> log',
      'rm a.{c,h}',
      'source ./a && ls',
      '[ a == b ]',
      'cat <<< a',
      'diff <(ls) a',
    ],
    ...['echo $${A/b/c}', 'set -o pipefail; ls', 'A=(1 2); ls', 'mapfile a < b', 'V != ls &> /dev/null ¶ :'],
  ],
  'echo-escape': [
    'echo -e a',
    'echo -n a | wc',
    'G = \\033[1m ¶ echo "$(G)"',
    'echo "a\\tb" > c',
    'echo "\\e[1m"',
    "echo 'a\\n' ⏎ echo 'b\\n'",
  ],
  'not-on-mac': [
    ...[
      "sed -i -e 's/a/b/' c",
      'sudo sed -Ei s/a/b/ c',
      'find . -exec sed -i s/a/b/ {} +',
      'ls | xargs sed -i 1d',
    ],
    ...[
      'SED = sed -i ¶ $(SED) 1d c',
      'install -Dm644 a b',
      'date -d now',
      'stat -c %s a',
      'grep -oP a b',
      'head -n -1 a',
    ],
    ...["sed -i'' -e 1d a", '/usr/bin/install -D a b'],
    ...['J := $(shell nproc) ¶ :', 'timeout 5 ls', 'cp -t a b', 'rm --force a', 'sha256sum a || exit 1'],
    ...[
      'SHELL = /bin/bash ¶ mapfile a < b',
      'SHELL = /bin/bash ¶ declare -A a; echo',
      'SHELL = bash ¶ echo $${A,,}',
    ],
  ],
  'unclosed-block': ['if true; then ⏎ ls ⏎ fi', 'for f in a; do ls', 'for f in a; do if true; then ls; done'],
  'builtin-without-shell': ['command -v cc', '@type $(CC)', 'SHELL = /bin/bash ¶ source ./env'],
};

const sound = [
  ...['cd a ⏎ # done', 'read a ⏎ ls', 'echo -n a', 'ls >&2'],
  ...['cd a', 'cd a && ls ⏎ ls', 'cd a; ls; cd .. ⏎ ls', '(cd a) ⏎ ls', 'A=1 ls ⏎ ls', 'ls; A=1 ⏎ ls'],
  'for d in a; do $(MAKE) -C $$d || exit; done',
  'for d in a; do $(MAKE) -C $$d; s=$$?; done; exit $$s',
  '-for d in a; do $(MAKE) -C $$d; done',
  'STRICT = set -eu ¶ $(STRICT); for d in a; do $(MAKE) -C $$d; done',
  'for d in a; do if ./$$d; then echo; fi; done',
  'for d in a; do $(MAKE) -C $$d clean; done',
  '$(foreach d,a b,$(MAKE) -C $d &&) true',
  ...['echo a | tee log', './test | tee log ⏎ grep -q ok log', 'SHELL = bash -o pipefail ¶ ./test | tee log'],
  ...['ls $d', 'ifdef p ⏎ endif ¶ ls $p_x', '# echo $HOME', 'f = $(shell cat $1) ¶ :', 'T=$(T); echo $(T)'],
  ...[
    'date > $@ ⏎ echo $(shell dirname $@)',
    'echo $(shell cat n) > n',
    'V := $(shell cat v) ¶ date > v ⏎ echo $(V)',
  ],
  ...['make --version', 'sudo make install', 'echo make', 'docker run i make', 'V := $(shell make -s v) ¶ :'],
  ...[
    'echo "{a,b}"',
    'find . -exec ls {} +',
    'gen paths={a,b}',
    '/bin/echo -e a',
    "printf 'a\\n'",
    'echo a\\\n\tb',
  ],
  ...[
    "sed -i '' 1d a",
    'sed -i.bak 1d a',
    'install -d a',
    'readlink -f a',
    'nproc || sysctl -n hw.ncpu',
    'gsed -i 1d a',
  ],
  ...['ssh host sed -i 1d a', 'apt-get update ⏎ sed -i 1d a', 'if [ "$$(uname)" = Linux ]; then nproc; fi'],
  ...['command -v nproc > /dev/null && nproc', 'case $$OSTYPE in linux*) date -d now;; esac'],
  `${linux}x: ; sed -i 1d a && [[ -d a ]] ⏎ endif ¶ :`,
  `H := $(shell uname) ⏎ ifneq ($(H),$(M)) ⏎ define go ⏎ nproc ⏎ endef ⏎ endif ¶ $(go)`,
  `${linux}SED = sed -i ⏎ endif ¶ $(SED) 1d a`,
  '#@make-version 4.0 ¶ sed -i 1d a',
  'SHELL = python3 ¶ print([[1], {2,3}]) ⏎ a=1 ⏎ print(a)',
  'define go ⏎ $(if $(A), ⏎ cd a ⏎ ) ⏎ ls ⏎ endef ¶ $(go)',
  'command -v cc > /dev/null',
  'mv a out/ ⏎ echo $(shell cat out/stamp)',
  'HAS := $(shell (set -o pipefail) 2> /dev/null && echo yes) ¶ :',
  ...['./build && . ./deploy.sh ⏎ ls', 'if [ -d a ]; then cd a; ls; fi ⏎ ls', '/opt/gnu/bin/sed -i 1d a'],
  ...['D = a ⏎ B = $DSRC ¶ :', 'B = $$HOME $(foreach D,a,$DSRC) ¶ :', 'if true; then $(STEPS) fi'],
  'GNU := $(shell sed --version | grep -c GNU) ¶ :',
  'J := $(or $(shell nproc 2> /dev/null),1) ¶ :',
];

describe('under --lint', () => {
  const faulty = Object.entries(plain).flatMap(([id, recipes]) => recipes.map((recipe) => [recipe, id]));
  test.for(faulty)('%j draws %s', ([recipe, id]) => {
    expect(idsOf(makefile(recipe), { lint: true }).filter((found) => found !== 'too-new')).toEqual([id]);
  });

  test.for(sound)('%j draws nothing', (recipe) => {
    expect(idsOf(makefile(recipe), { lint: true })).toEqual([]);
  });

  test.for(faulty)('writing %j does not report %s', ([recipe]) => {
    expect(idsOf(makefile(recipe))).toEqual([]);
  });

  test('an include that was not followed may set SHELL', () => {
    const { messages } = lintFiles({ Makefile: makefile('include $(shell where)/a.mk ¶ [[ -d a ]]') });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(['unfollowed-include']);
  });

  test('a script that runs elsewhere is left alone', () => {
    const source = makefile('sed -i 1d a ⏎ [[ -d a ]]', '#@multiline docker run i sh -ec\n');
    expect(idsOf(source, { checkRecipes: true })).toEqual([]);
  });
});

describe('under #@multiline', () => {
  test.for([
    ['cd a && ls ⏎ ls', 'unchecked-and'],
    ['for d in a; do ⏎ cd $$d && ls ⏎ done', 'unchecked-and'],
    ['if true; then ./a && ./b; fi ⏎ ls', 'unchecked-and'],
    ['./configure > /dev/null && ./a ⏎ ls', 'unchecked-and'],
    ['-rm a ⏎ ls', 'ignored-script'],
    ['date > v ⏎ echo $(file <v)', 'early-expansion'],
    ['read -r T < a ⏎ echo $(T)', 'script-variable'],
    ['while read a; do ⏎ if true; then ⏎ ls ⏎ done', 'unclosed-block'],
    ['case a in ⏎ a) ls;;', 'unclosed-block'],
  ])('%j draws %s', ([recipe, id]) => {
    expect(idsOf(makefile(recipe, '#@multiline\n'))).toEqual([id]);
  });

  test.for([
    ...['ls ⏎ cd a && ls', '(cd a && ls) ⏎ ls', 'cd a && ls || true ⏎ ls', 'grep -q a b && ./c && ls ⏎ ls'],
    ...[
      'if cd a && ls; then ls; fi ⏎ ls',
      'f() { cd a && ls; } ⏎ f',
      'ls ⏎ -cd a && ls ⏎ ls',
      'echo a && ls ⏎ ls',
    ],
    ...['-for f in a; do ⏎ rm $$f ⏎ done', 'ls ⏎ -rm a ⏎ ls', 'END = fi ¶ if true; then ls; $(END)'],
    // It lacks its `do`, not its `done`.
    'while true ⏎ ls ⏎ done',
  ])('%j draws nothing', (recipe) => {
    expect(idsOf(makefile(recipe, '#@multiline\n'))).toEqual([]);
  });
});

test.for([
  ['cat <<EOF > a \\ ⏎ one ⏎ two ⏎ EOF', ['continued-opener']],
  ['cat <<A <<B; \\ ⏎ one ⏎ A ⏎ B', ['continued-opener']],
  ['cat <<EOF \\ ⏎ > a ⏎ one ⏎ EOF', []],
  ['cat <<EOF | \\ ⏎ sort ⏎ one ⏎ EOF', []],
  ["cat <<'EOF' ⏎ ifdef A ⏎ endif ⏎ EOF", []],
  ["cat <<'EOF' ⏎ a: ${{ b.c }} ⏎ EOF", ['single-dollar']],
  ["define V ⏎ a ⏎ b ⏎ endef ¶ cat <<'EOF' ⏎ $(V) ⏎ EOF", []],
])('under #@heredoc, %j draws %j', ([recipe, ids]) => {
  expect(idsOf(makefile(recipe, '#@heredoc\n'))).toEqual(ids);
});

test.for([
  ['$(MAKE) ⏎ cd a && ls', []],
  ['(cd a && ls) ⏎ ls', []],
  ['cd a; ls ⏎ ls', ['lasting-cd']],
  ['ls $(CURDIR)', ['gnu-variable']],
  ['.DEFAULT_GOAL = all ¶ :', []],
])('for posix, %j draws %j', ([recipe, ids]) => {
  expect(idsOf(makefile(recipe), { makeVersion: 'posix' })).toEqual(ids);
});

test.for([
  ['docker run -e A=1 i sh -c', 'false ⏎ ls', ['shell-without-errexit']],
  ['zsh -c', 'false ⏎ ls', ['shell-without-errexit']],
  ['bash -e -o pipefail -c', 'false ⏎ ls', []],
  ['sqlite3 db', '-- totals ⏎ .mode csv ⏎ select 1;', ['sqlite-dot-command']],
  ['env A=1 $(PYTHON) -u', 'print(1)', ['unknown-interpreter']],
  ['$(PSQL) $(DB) -c', 'select 1', []],
  ['raw', 'dir = a ¶ ls $(dir) ${dir}', ['raw-variable', 'raw-variable']],
  ['raw', "export A = a ⏎ pwd = b ¶ ls ${A} $(pwd) '$(A)'", []],
])('under #@multiline %s, %j draws %j', ([words, recipe, ids]) => {
  expect(idsOf(makefile(recipe, `#@multiline ${words}\n`))).toEqual(ids);
});
