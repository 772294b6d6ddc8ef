import { describe, expect, test } from 'vitest';
import { text } from '../support/cases.js';
import { header, withCommand } from '../support/command.js';
import { which } from '../support/tools.js';

/** Each finding as `FILE:LINE:COLUMN CODE`. */
async function findings(files, args = 'Makefile.in') {
  const { stderr } = await withCommand(files, `mkpp --shellcheck --format json ${args}`, {
    HOME: '/nowhere',
  });
  return JSON.parse(stderr).diagnostics.map(
    ({ file, line, column, ruleId }) => `${file}:${line}:${column} ${ruleId}`,
  );
}

/** In the source, `«CODE»` stands just before the place of each finding. */
async function expectMarked(marked, args) {
  const wanted = marked.split('\n').flatMap((line, index) =>
    [...line.matchAll(/«(\w+)»/g)].map(({ 1: code, index: at }) => {
      const column = line.slice(0, at).replace(/«\w+»/g, '').length + 1;
      return `Makefile.in:${index + 1}:${column} ${code}`;
    }),
  );
  expect(await findings({ 'Makefile.in': marked.replace(/«\w+»/g, '') }, args)).toEqual(wanted);
}

describe.runIf(which('shellcheck')).concurrent('--shellcheck', () => {
  test('places findings in plain lines, scripts and branches', () =>
    expectMarked(text`
      Q = @
      plain: ; @rm «SC2086»$$1
      →$(Q)echo '😀' $(subst a,b,\
      →  long) "$$$$" «SC2086»$$HOME \
      →→«SC2086»$$USER
      →«SC2034»lost=1
      →echo "«SC2154»$$lost"
      →-«SC2164»cd $(DIR); ls
      #@multiline
      script:
      →@cd $(DIR)
      →kept=1
      →-echo "$$kept" «SC2086»$$1
      ifdef A
      →if true; then
      else
      →if [ «SC2086»$$2 = x ]; then
      endif
      →  cat <<EOF
      →«SC2006»\`date\`
      →EOF
      →fi
      #@multiline raw
      raw:
      →echo "$$" "$HOME" «SC2086»$HOME
      #@chunk
      chunked: $(L)
      →rm $^ «SC2086»$$HOME
    `));

  test('finds nothing in what make fills in', () =>
    expectMarked(text`
      SETUP = dir=x
      OPEN = if true; then
      export fromMake = 1
      all:
      →for f in $(L); do rm -rf "$$f" $(DIR)/* $@; done
      →[ "$(A)" = y ] && [ -n "$(B)" ] && [ @CONFIGURED@ = y ] && case $(C) in a) ;; esac
      →printf "$(RED)%s\n" '$(A)' "a"$(B)"c" "$\${$(NAME)}" "$$$(NAME)" "$$fromMake"
      →$(AWK) '{ print $$1 }' $< > $@
      →$(Q)for f in a b; do $(foreach d,$(D),cp "$$f" $d;) done
      →$(verbose) if true; then $(NAME)=1 env; fi
      →$(verbose) v=1; echo "$$v"
      →$(SETUP); echo "$$dir"
      →$(OPEN) true; fi
      →. ./settings.sh
      →# only a comment
    `));

  test('takes the dialect from SHELL, and leaves other languages alone', () =>
    expectMarked(text`
      sh:
      →«SC3010»[[ -f a ]]
      %.bash: SHELL := $(shell command -v bash)
      a.bash:
      →[[ -f a ]] && rm «SC2086»$$1
      python: SHELL = python3
      python:
      →print($$x)
      #@multiline bash
      script:
      →[[ -f a ]] && rm «SC2086»$$1
      #@multiline perl
      perl:
      →print $$x;
    `));

  test.for(['3.81', '4.0', 'posix'])('joins a recipe under .ONESHELL, for %s', (version) =>
    expectMarked(
      text`
        .ONESHELL:
        .RECIPEPREFIX = >
        .SHELLFLAGS = -ec
        all:
        > cd dir
        > name=$$1
        > @rm \
        >   «SC2086»$$name
      `,
      `--make-version ${version} Makefile.in`,
    ),
  );

  test('reaches canned recipes and templates', () =>
    expectMarked(text`
      define canned
      →#@multiline
      →cd $(1)
      →rm $(2) «SC2086»$$1
      endef
      define program
      $(1): $$($(1)_OBJS)
      →$$(CC) -o $$@ $(2) «SC2086»$$$$1
      endef
      $(eval $(call program,a))
      define plain
      →rm $(1) «SC2086»$$1
      →#@allow SC2086
      →rm $$1
      endef
      define help
      it's not (shell)
      endef
      all:
      →$(call plain,x)
      →echo "$(help)"
    `));

  test('obeys #@allow and each file’s .shellcheckrc, and runs once for a project', async () => {
    const files = {
      'Makefile.in': 'include mk/a.mk\n#@allow SC2086\na:\n\trm $$1\nb:\n\trm $$1 `ls`\n',
      '.shellcheckrc': 'disable=SC2046\n',
      'mk/a.mk.in': 'c:\n\trm $$1 "`ls`"\n',
      'mk/.shellcheckrc': 'disable=SC2006\n',
    };
    const args = '--write Makefile.in mk/a.mk.in';
    expect(await findings(files, args)).toEqual([
      'Makefile.in:6:5 SC2086',
      'Makefile.in:6:9 SC2006',
      'mk/a.mk.in:2:5 SC2086',
    ]);
    const { stdout } = await withCommand(
      { ...files, '.bin/shellcheck': `#!/bin/sh\necho run >> "$LOG"\nexec '${which('shellcheck')}' "$@"\n` },
      `chmod +x .bin/*; mkdir tmp; TMPDIR=$PWD/tmp LOG=$PWD/log mkpp --shellcheck ${args}; cat log; ls tmp`,
    );
    expect(stdout).toBe('run\n');
  });

  test('a finding is a warning, and under --strict an error', async () => {
    const files = { 'Makefile.in': 'a:\n\trm $$1\n' };
    const plain = await withCommand(files, 'mkpp --shellcheck Makefile.in');
    expect(plain).toMatchObject({ status: 0, stdout: header + files['Makefile.in'] });
    expect(plain.stderr).toMatch(
      /^Makefile.in:2:5: warning: Double quote .*\[SC2086\]\n.*\n.*\t {3}\^\^\^\n/,
    );
    const strict = await withCommand(files, 'mkpp --shellcheck --strict --write Makefile.in');
    expect(strict).toMatchObject({ status: 1, stderr: expect.stringContaining('2:5: error: ') });
    expect(strict.files).toEqual(files);
  });
});

test('with no shellcheck, it says how to install it', async () => {
  const result = await withCommand(
    { 'Makefile.in': 'a:\n' },
    'PATH=$PWD/.bin; mkpp --shellcheck Makefile.in',
  );
  expect(result).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/apt install shellcheck/),
  });
});

test.runIf(which('shellcheck'))('an empty XDG_CONFIG_HOME counts as none', async () => {
  const files = { 'p/Makefile.in': 'a:\n\trm $$1\n', 'home/.config/shellcheckrc': 'disable=SC2086\n' };
  const result = await withCommand(files, 'HOME=$PWD/home XDG_CONFIG_HOME= mkpp --shellcheck p/Makefile.in');
  expect(result).toMatchObject({ status: 0, stderr: '' });
});

test('a signal while ShellCheck runs leaves no script behind', async () => {
  const files = {
    'Makefile.in': 'a:\n\ttrue\n',
    '.bin/shellcheck': `#!/bin/sh\nkill $PPID; echo '{"comments":[]}'\n`,
  };
  const script = 'chmod +x .bin/*; mkdir tmp; TMPDIR=$PWD/tmp mkpp --shellcheck > /dev/null; echo $?; ls tmp';
  expect((await withCommand(files, script)).stdout).toBe('143\n');
});

describe.runIf(which('shellcheck'))('what misleads', () => {
  test('a cd that ends its line is not told to add || exit', async () => {
    const { stderr } = await withCommand(
      { 'Makefile.in': 'all:\n\tcd a\n\tcd b; ls\n' },
      'mkpp --shellcheck',
    );
    expect(stderr.match(/warning: .*/g)).toEqual([
      'warning: This cd is lost at the end of its line. [SC2164]',
      expect.stringContaining('|| exit'),
    ]);
  });

  test('a reference between single quotes is no constant', () =>
    expectMarked("all:\n\tif [ '$(A)' = yes ]; then ls; fi\n\tcase '$(A)' in a) ls;; esac\n"));

  test('a call over several lines of a define is left out, and the lines after it are not', () =>
    expectMarked(
      'define step\n\t$(if $(A),\n\t\techo a\n\t)\n\tx=$$(ls); rm «SC2086»$$x\nendef\nall:\n\t$(step)\n',
    ));

  test("--allow takes ShellCheck's codes", async () => {
    expect(await findings({ 'Makefile.in': 'all:\n\trm $$1\n' }, '--allow SC2086')).toEqual([]);
  });
});
