// The output on GNU make for Windows. Wine does not enforce Windows' limits, so the command lines are measured.
import { describe, expect, test } from 'vitest';
import { generate, text } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { windowsMake } from '../support/tools.js';

/** The sh of Git for Windows cuts an argument near here, and a .cmd program takes no more. */
const longestLine = 8180;

/** Runs make, checks every command line that it starts, and gives the files that it leaves. */
async function run(Makefile, goals = '', files = {}) {
  const script = `make -s --debug=j ${goals} > .log 2> .errors`;
  const result = await runMake(windowsMake, { ...files, Makefile }, script, { keepFiles: true });
  expect(result.status, result.files['.errors']).toBe(0);
  const lines = result.files['.log'].match(/^CreateProcess\([^]*?,\.\.\.\)/gm);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(longestLine);
  // That sh also halves two backslashes. Before a quote they are make's own escapes.
  expect(lines.filter((line) => /\\\\(?!\\*")/.test(line))).toEqual([]);
  return result.files;
}

const names = 'L := $(addprefix build/objects/module-,$(shell seq 1500))\n';
const list = Array.from({ length: 1500 }, (_, index) => `build/objects/module-${index + 1}`);
const oneEach = `${list.join('\n')}\n`;
const page = Array.from({ length: 900 }, (_, index) => `line ${index} of "a page", it's C:\\dir`);

/** Fails if its own command line is too long, and prints its arguments. */
const show = `text="$*"; [ \${#text} -lt ${longestLine} ] && printf '%s\\n' "$@"\n`;

describe.runIf(windowsMake).each(['3.81', '4.0'])('declared %s', (version) => {
  test('a long list arrives in every form', async () => {
    const source = text`
      ${names}
      P = a/long/folder/that/goes/before/each/of/the/names/
      #@chunk 500 $(L)
      all:
      →sh show $(L) >> alone
      →sh show $(L) > into
      →cd . && sh show $(L) | cat > piped
      →sh show $(addprefix $(P),$(L)) | sed 's,$(P),,' > built
      →for f in $(L); do echo $$f; done > looped
      →{ $(foreach f,$(L),echo $f;) } > commands
      #@chunk as-file $(L)
      listed:
      →cat $(L) > $@
      #@multiline
      #@chunk 500 $(L)
      script:
      →out=$@
      →sh show $(L) > $$out
    `;
    const files = await run(generate(source, version), 'all listed script', { show });
    for (const name of ['alone', 'into', 'piped', 'built', 'looped', 'commands', 'listed', 'script'])
      expect(files[name] === oneEach, name).toBe(true);
  });

  test('the lowerings work', async () => {
    const source = text`
      .ONESHELL:
      .SHELLFLAGS = -ec
      .EXTRA_PREREQS = Makefile
      WHO != echo world
      GONE = 1
      undefine GONE
      $(file >saved,$(WHO))
      all: a b
      →cd .
      →echo $^ $(file <saved) $(GONE) $(.SHELLSTATUS) $(OWN) > out
      all: private OWN = own
      a b &:
      →echo once$(OWN) >> log
      →touch a b
    `;
    const { out, log } = await run(generate(source, version));
    expect([out, log]).toEqual(['a b world 0 own\n', 'once\n']);
  });

  test('a script runs where SHELL is another language', async () => {
    const source = `SHELL = awk\n#@multiline sh\nout:\n\tx=1\n\techo $$x > $@\n${'\t: padding\n'.repeat(900)}`;
    expect((await run(generate(source, version))).out).toBe('1\n');
  });
});

describe.runIf(windowsMake)('text', () => {
  test.each(['posix', '3.81', '4.0'])('large text arrives without a CR, declared %s', async (version) => {
    const lines = page.map((line) => `\t${line}\n`).join('');
    const script = page.map((_, index) => `\techo ${index} >> $@\n`).join('');
    const source = `#@heredoc\ncopied:\n\tcat <<'E' > $@\n${lines}\tE\n#@multiline\nscript:\n${script}`;
    const files = await run(generate(source, version), 'copied script');
    expect(files.copied === `${page.join('\n')}\n`).toBe(true);
    expect(files.script.split('\n')).toHaveLength(901);
  });

  test('a large value arrives without a CR', async () => {
    const source = `${names}#@heredoc\nout:\n\tcat <<E > $@\n\t$$((1 + 1))\n\t$(L)\n\tE\n`;
    expect((await run(generate(source, '4.0'))).out === `2\n${list.join(' ')}\n`).toBe(true);
  });
});
