// What the checks say of bash is put to the shells: each form works in bash, fails where the message says, and
// works there once the hint is followed.
import { describe, expect, test } from 'vitest';
import { idsOf } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, shells } from '../support/tools.js';

const [dash, bash, macBash] = ['dash', 'bash', 'bash-3.2'].map((name) =>
  shells.find(({ label }) => label === name),
);

/** Each prints `ok`: the form, and then what its hint says to write. */
const notInSh = [
  ['typeset a=ok && echo $$a', 'a=ok && echo $$a'],
  ["trap 'echo ok' ERR; false; :", "trap 'test $$? = 0 || echo ok; exit 0' EXIT; false"],
  ['trap : SIGINT && echo ok', 'trap : INT && echo ok'],
  ['printf -v a ok; echo $$a', 'a=$$(printf ok); echo $$a'],
  ['type -P ls > /dev/null && echo ok', 'command -v ls > /dev/null && echo ok'],
  ['sleep 1 > /dev/null 2>&1 & disown && echo ok', 'nohup sleep 0 > /dev/null 2>&1 & echo ok'],
  ['f() { local -r a=ok; echo $$a; }; f', 'f() { local a=ok; echo $$a; }; f'],
  ['echo ok > f; echo $$(<f)', 'echo ok > f; echo $$(cat f)'],
  ['[ $$((2**3)) = 8 ] && echo ok', '[ $$((2*2*2)) = 8 ] && echo ok'],
  ['a=look; echo $${a: -2}', 'a=look; echo $$a | cut -c 3-'],
  ['a=okay; echo $${a::2}', 'a=okay; echo $$a | cut -c -2'],
  ['[ -n "$$SECONDS" ] && echo ok', '[ -n "$$(date +%s)" ] && echo ok'],
  [
    'echo 1 | select a in ok; do echo $$a; break; done',
    'echo 1 | { read a; case $$a in 1) echo ok;; esac; }',
  ],
];

const notInOldBash = [
  ['sleep 0 & wait -n && echo ok', 'sleep 0 & wait $$! && echo ok'],
  ['A=; [[ -v A ]] && echo ok', 'A=; [ -n "$${A+set}" ] && echo ok'],
  ['coproc sleep 0 && echo ok', 'mkfifo p; echo ok > p & cat p'],
  ['f() { local -n a=b; echo $$a; }; b=ok; f', 'f() { echo $$b; }; b=ok; f'],
  ['declare -l a=OK; echo $$a', 'echo OK | tr A-Z a-z'],
  ['shopt -s inherit_errexit && echo ok', 'echo ok'],
  ['a=(no ok); echo $${a[-1]}', 'a=(no ok); echo $${a[1]}'],
  ['a=ok; eval echo $${a@Q}', 'a=ok; echo "$$a"'],
];

describe.for([
  { id: 'bash-syntax', above: '', lacking: dash, forms: notInSh },
  { id: 'not-on-mac', above: 'SHELL = bash\n', lacking: macBash, forms: notInOldBash },
])('$id', ({ id, above, lacking, forms }) => {
  const makefile = (command) => `${above}all:\n\t@${command}\n`;
  const printed = async (command, withShell) =>
    (await runMake(gnuMakes.at(-1), { Makefile: makefile(command) }, 'make', { withShell })).stdout;

  test.concurrent.for(forms)('%j', async ([form, plain], { skip }) => {
    expect(idsOf(makefile(form), { lint: true })).toEqual([id]);
    expect(idsOf(makefile(plain), { lint: true })).toEqual([]);
    skip(!lacking || !bash);
    expect(await printed(form, bash)).toBe('ok\n');
    expect(await printed(form, lacking)).not.toBe('ok\n');
    expect(await printed(plain, lacking)).toBe('ok\n');
  });
});
