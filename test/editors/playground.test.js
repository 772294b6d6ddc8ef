import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { pragmaNames } from '../../src/syntax/tree.ts';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, isAtLeast, which } from '../support/tools.js';
import { chromiumPath, launch } from './chromium.js';

const exampleOf = (name) => readFileSync(`playground/examples/${name}.in`, 'utf8');
const exampleNames = readdirSync('playground/examples').map((name) => name.replace('.in', ''));
const makefileOf = (source, makeVersion) => compile(source, { path: 'Makefile.in', makeVersion }).output;

async function expectRun(Makefile, script, wanted, floor = '3.81') {
  for (const make of gnuMakes.filter(({ version }) => isAtLeast(version, floor))) {
    const { stdout, stderr, status } = await runMake(make, { Makefile }, script);
    expect([status, stderr], make.label).toEqual([0, '']);
    expect(stdout, make.label).toMatch(wanted);
  }
}

describe('the examples', () => {
  const runs = {
    heredoc: ['make && cat compose.yml', /^services:\n {2}web:\n {4}image: shop:1.2.3\n {4}ports: .*\n$/],
    shell: ['make && cat public/about.html', /^about.html\nindex.html\n<h1>about<\/h1>\n$/],
    python: ['make', /^1.2.4\n1.3.0\n$/],
    text: ['make', /^Here's what you can do:\n\n {2}make build .*"shop" program\n {2}make test .*\n$/],
    chunk: [
      'mkdir logs; i=0; while [ $i -lt 1200 ]; do i=$((i+1)); echo $i > logs/$i.log; done; make -s && wc -l < all.log',
      /^ *1200\n$/,
    ],
    'plain-values': ['make && cat stage/share/VERSION', /^1.2.3\n$/],
    'old-make': ['make && cat build/stamp.txt', /^Built on \w+\n$/],
    'too-new': ['make', /^Build 42\n$/],
  };

  test.for(exampleNames.filter((name) => name !== 'plain-makefile'))(
    '%s has a comment, draws no message, and runs',
    async (name, { skip }) => {
      if (name === 'python' && !which('python3')) skip();
      const source = exampleOf(name);
      expect(source).toMatch(/^# /);
      expect(compile(source, { checkRecipes: true }).messages).toEqual([]);
      await expectRun(makefileOf(source), ...runs[name]);
    },
  );

  test('too-new does what its comment says', async () => {
    const source = exampleOf('too-new');
    await expectRun(makefileOf(source), 'make newer', /^newer than build 40\n$/, '4.4');
    expect(compile(source.replace(/^#@allow.*\n/m, '')).messages).toMatchObject([{ ruleId: 'too-new' }]);
  });

  test('plain-makefile goes wrong, and make says nothing', () =>
    expectRun(
      exampleOf('plain-makefile'),
      'make && ls build && cat stamp.txt',
      /^Built on \w+ in WD\n$/,
      '4.0',
    ));
});

if (!chromiumPath) console.warn('skipped: the tests of the playground need chromium on PATH');

describe.runIf(chromiumPath)('the playground, opened from disk', () => {
  let folder, address, browser, page, mishaps;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'mkpp-playground-'));
    execFileSync(process.execPath, ['scripts/playground.js', join(folder, 'index.html')]);
    address = pathToFileURL(join(folder, 'index.html')).href;
    browser = await launch();
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  beforeEach(async () => {
    // CodeMirror draws only the lines in sight.
    page = await browser.newPage({
      viewport: { width: 1200, height: 1400 },
      offline: true,
      hasTouch: true,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    mishaps = [];
    page.on('pageerror', (error) => mishaps.push(error));
    page.on('console', (message) => mishaps.push(message.text()));
    page.on('request', (request) => request.url().startsWith(address) || mishaps.push(request.url()));
  });

  afterEach(async () => {
    await page.close();
    expect(mishaps).toEqual([]);
  });

  const open = (fields) => page.goto(fields ? `${address}#${new URLSearchParams(fields)}` : address);
  const textOf = async (id) => (await page.locator(`#${id} .cm-line`).allTextContents()).join('\n');
  const soon = (read) => expect.poll(read, { timeout: 30_000 });
  const source = () => textOf('source');
  const messages = () => page.textContent('#messages');
  const status = () => page.textContent('#status');
  const clipboard = () => page.evaluate('navigator.clipboard.readText()');
  const isEditing = async () => (await page.locator('#source .cm-content:focus').count()) === 1;
  const edit = () => page.focus('#source .cm-content');
  const fix = (name) => page.getByRole('button', { name, exact: true }).first().click();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  test('says what mkpp is, and has an example for each pragma and for lowering', async () => {
    await open();
    expect(await page.innerText('#about')).toMatch(/plain Makefile.*#@heredoc.*#@multiline.*npm install/s);
    const sources = [];
    const explanations = [];
    for (const label of await page.locator('#example option:enabled').allTextContents()) {
      await page.selectOption('#example', { label });
      sources.push(await source());
      explanations.push(await page.textContent('#explanations'));
    }
    expect(sources.sort()).toEqual(exampleNames.map(exampleOf).sort());
    for (const word of [...pragmaNames.map((name) => `#@${name}`), 'lowered'])
      expect(explanations.join()).toContain(word);
  });

  describe('keeps your work', () => {
    test('for one Back after any number of examples, and for "Your own"', async () => {
      await open({ source: '', version: '4.0' });
      await edit();
      await page.keyboard.type('A = mine');
      await page.focus('#example');
      await press('ArrowDown', 'ArrowDown');
      expect(await source()).toBe(exampleOf('shell'));
      await page.goBack();
      await soon(source).toBe('A = mine');
      expect(await page.inputValue('#version')).toBe('4.0');

      await press('ArrowDown');
      expect(await source()).toBe(exampleOf('heredoc'));
      await press('ArrowUp');
      expect(await source()).toBe('A = mine');
    });

    test('when it is an edited example', async () => {
      await open();
      await page.selectOption('#example', 'A help text');
      await edit();
      await page.keyboard.type('# mine\n');
      await page.selectOption('#example', 'Shorter output');
      await page.goBack();
      await soon(source).toBe(`# mine\n${exampleOf('text')}`);
    });

    test('from an undo, which takes back only the choice of an example', async () => {
      await open({ source: 'A = mine' });
      const before = page.url();
      await edit();
      await press('ControlOrMeta+z');
      expect([await source(), page.url()]).toEqual(['A = mine', before]);
      await page.selectOption('#example', 'A help text');
      await edit();
      await press('ControlOrMeta+z', 'ControlOrMeta+z');
      expect(await source()).toBe('A = mine');
    });

    test('when it is too long for a link', async () => {
      await open({ source: '' });
      await edit();
      await page.keyboard.insertText(`A = mine\n${`# ${'€'.repeat(200)}\n`.repeat(600)}`);
      await soon(() => page.textContent('#share')).toContain('too long');
      await page.reload();
      await page.click('#copy-source');
      expect(await clipboard()).toMatch(/^A = mine\n(# €{200}\n){600}$/);
    });

    test('from Esc and Tab with a selection, after any pause', async () => {
      await page.clock.install();
      await open({ source: 'A = mine' });
      await edit();
      await press('ControlOrMeta+a', 'Escape');
      await page.clock.fastForward(10_000);
      await press('Tab');
      expect([await source(), await isEditing()]).toEqual(['A = mine', false]);
      await page.click('#source .cm-line');
      await press('Tab');
      expect(await source()).toBe('A = mine\t');
    });
  });

  test('works from the keyboard alone, and the address brings the work back', async () => {
    await open({ source: '' });
    await press('Tab', 'Tab', 'Tab', 'ArrowDown', 'Tab', 'Tab', 'Tab', 'Tab');
    await page.keyboard.type('A ::= é😀\n#@multiline\nall:\n');
    await press('Tab');
    await page.keyboard.type('cd /\npwd');
    const typed = 'A ::= é😀\n#@multiline\nall:\n\tcd /\n\tpwd';
    await soon(() => textOf('output')).toBe(makefileOf(typed, '3.81'));

    await press('Escape', 'Tab', 'Enter');
    await soon(clipboard).toBe(makefileOf(typed, '3.81'));
    await press('Tab', 'Tab', 'Tab', 'Enter');
    expect(await isEditing()).toBe(true);

    await page.reload();
    expect([await source(), await page.inputValue('#version')]).toEqual([typed, '3.81']);
  });

  test('gives the whole Makefile to the mouse, to Copy and to Download', async () => {
    await open();
    const whole = makefileOf(exampleOf('heredoc'));
    const lines = page.locator('#output .cm-line');
    const [top, bottom] = [await lines.first().boundingBox(), await lines.last().boundingBox()];
    await page.mouse.move(top.x + 1, top.y + 5);
    await page.mouse.down();
    await page.mouse.move(bottom.x + 20, bottom.y + 5);
    await page.mouse.up();
    await press('ControlOrMeta+c');
    expect(await clipboard()).toBe(whole);

    for (const [pane, name, text] of [
      ['source', 'Makefile.in', exampleOf('heredoc')],
      ['output', 'Makefile', whole],
    ]) {
      await page.click(`#copy-${pane}`);
      await soon(clipboard).toBe(text);
      const [file] = await Promise.all([page.waitForEvent('download'), page.click(`#download-${pane}`)]);
      expect([file.suggestedFilename(), readFileSync(await file.path(), 'utf8')]).toEqual([name, text]);
    }
  });

  test('selects the Makefile where there is no clipboard', async () => {
    await open();
    await page.evaluate('navigator.clipboard.writeText = undefined');
    await page.click('#copy-output');
    expect(await page.textContent('#copy-output')).toContain('Selected');
    await press('ControlOrMeta+c');
    expect(await clipboard()).toBe(makefileOf(exampleOf('heredoc')));
  });

  test('starts a recipe with no Tab key', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await open({ source: '' });
    await page.tap('#source .cm-content');
    await page.keyboard.type('.PHONY: all\nA := b:c\nall: a\n\na:\necho');
    await page.tap('#tab');
    await page.keyboard.type('x');
    expect(await source()).toBe('.PHONY: all\nA := b:c\nall: a\n\na:\n\techo\tx');
  });

  test.for([
    ['spaces', 'all:\n    @echo a\n    @echo b\n', 'Indent with a tab', /^a\nb\n$/],
    [
      'spaces under a pragma',
      '#@heredoc\nall:\n  @cat <<E\n  a\n\n    b\n  E\n',
      'Indent with a tab',
      /^a\n\n {2}b\n$/,
    ],
    ['a missing #@heredoc', 'all:\n\t@cat <<E\n\ta\n\tE\n', 'Add #@heredoc', /^a\n$/],
    ['one $', 'all:\n\t@word=a; echo $word\n', 'Write $$word', /^a\n$/],
    ['a lone cd', 'all:\n\t@cd /\n\tpwd\n', 'Add #@multiline', /^\/\n$/],
    ['#@multi', '#@multi\nall:\n\t@echo a |\n\ttr a b\n', 'Write #@multiline', /^b\n$/],
  ])('mends %s with no version chosen', async ([, faulty, title, wanted]) => {
    await open({ source: faulty });
    await fix(title);
    expect(await status()).toBe('no errors, no warnings');
    await expectRun(await textOf('output'), 'make', wanted);
  });

  test('says that an unknown pragma is a comment', async () => {
    await open({ source: '#@strict\nall:\n\ttrue\n' });
    expect(await messages()).toMatch(/^Line 1, note: #@strict .* only a comment/);
    expect(await page.locator('.fix').count()).toBe(0);
  });

  test('checks a plain Makefile as --lint does', async () => {
    await open();
    await page.check('#lint');
    expect([await source(), await page.isVisible('#output')]).toEqual([exampleOf('plain-makefile'), false]);
    await edit();
    await press('ControlOrMeta+a');
    await page.keyboard.insertText('A != date\n');
    await soon(messages).toMatch(/^Line 1, error: `!=` needs GNU make 4.0.*Accept it with #@allow too-new$/);
    await page.reload();
    await fix('Accept it with #@allow too-new');
    expect([await source(), await status()]).toEqual([
      '#@allow too-new\nA != date\n',
      'no errors, no warnings',
    ]);
    await page.check('#write');
    expect(await textOf('output')).toBe(makefileOf('#@allow too-new\nA != date\n'));
  });

  test('underlines a message, and lets its hint win over the menu', async () => {
    await open({ source: 'a:\n\techo 😀 $(intcmp 1,2)\n', version: '3.81' });
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toBe('$(intcmp');
    expect(await messages()).toMatch(/^Line 2, error: .*\[too-new\].*declare #@make-version 4.4/);
    expect(await textOf('output')).toBe('');

    await page.click('#messages .row');
    expect(await page.locator('#source .chosen').allTextContents()).toEqual(['\techo 😀 $(intcmp 1,2)']);

    await press('ControlOrMeta+Home');
    await page.keyboard.type('#@make-version 4.4\n');
    await soon(() => textOf('output')).toContain('echo');
    expect(await page.locator('.cm-lintRange, .chosen').count()).toBe(0);
    await page.selectOption('#version', '3.81');
    expect(await status()).toBe('1 error, no warnings');
  });

  test('says that a list is cut', async () => {
    await open({ source: 'A = $(intcmp 1,2)\n'.repeat(250), version: '3.81' });
    expect(await page.textContent('#messages > :last-child')).toBe('Only the first 200 of 250 are shown.');
  });

  test('keeps the Makefile in its place during an error, and marks it', async () => {
    await open({ source: `\n${'A = 1\n'.repeat(300)}` });
    const scroller = page.locator('#output .cm-scroller');
    const scrollTop = () => scroller.evaluate((pane) => pane.scrollTop);
    await scroller.evaluate((pane) => pane.scrollTo(0, 2000));
    await edit();
    await page.keyboard.type('#@chunk');
    await soon(() => page.isVisible('#stale')).toBe(true);
    expect([await page.isDisabled('#copy-output'), await page.isDisabled('#download-output')]).toEqual([
      true,
      true,
    ]);
    await press('Home', 'ArrowRight', 'Delete');
    await soon(() => page.isVisible('#stale')).toBe(false);
    expect(Math.abs((await scrollTop()) - 2000)).toBeLessThan(40);
  });

  test('keeps whatever a link holds as text', async () => {
    const markup = '</script><img src=x><b id=made>&amp;';
    const text = `#@multiline\n${markup}:\n\ttrue\n\ttrue\n#@allow ${markup}\nb:\n`;
    await open({ source: text, version: markup });
    expect(await source()).toBe(text);
    expect(await messages()).toContain(markup);
    expect(await page.locator('img[src=x], #made').count()).toBe(0);

    await page.goto(`${address}#source=%E0%A4%+%`);
    await soon(source).toBe('\ufffd% %');
  });

  test('fits a narrow screen, follows a dark one, and hides the code under its line numbers', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await open();
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    const background = (part) =>
      page.evaluate(`getComputedStyle(document.querySelector('${part}')).backgroundColor`);
    const light = await background('body');
    expect(await background('.cm-gutters')).toBe(light);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background('body')).not.toBe(light);
    expect(await background('.cm-gutters')).toBe(await background('body'));
  });
});
