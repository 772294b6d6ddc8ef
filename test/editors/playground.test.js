import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { pragmaNames } from '../../src/syntax/tree.ts';
import { goldens } from '../support/goldens.js';
import { chromiumPath, launch } from './chromium.js';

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
    page = await browser.newPage({ viewport: { width: 1200, height: 1400 }, offline: true });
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
  const soon = (read) => expect.poll(read, { timeout: 60_000 });
  const makefileOf = (source, makeVersion) => compile(source, { path: 'Makefile.in', makeVersion }).output;

  test('has examples from golden/ for each pragma and for lowering', async () => {
    await open();
    const sources = [];
    const explanations = [];
    for (const label of await page.locator('#example option:enabled').allTextContents()) {
      await page.selectOption('#example', { label });
      sources.push(await textOf('source'));
      explanations.push(await page.textContent('#explanations'));
    }
    expect(goldens.map(({ read }) => read('Makefile.in'))).toEqual(expect.arrayContaining(sources));
    for (const word of [...pragmaNames.map((name) => `#@${name}`), 'lowered'])
      expect(explanations.join()).toContain(word);
  });

  test('works from the keyboard alone, and the address brings the work back', async () => {
    const { keyboard } = page;
    await open({ source: '' });
    for (const key of ['Tab', 'Tab', 'ArrowDown', 'Tab']) await keyboard.press(key);
    await keyboard.type('A ::= é😀\n#@multiline\nall:\n');
    await keyboard.press('Tab');
    await keyboard.type('cd /\npwd');
    const source = 'A ::= é😀\n#@multiline\nall:\n\tcd /\n\tpwd';
    await soon(() => textOf('output')).toBe(makefileOf(source, '3.81'));

    for (const key of ['Escape', 'Tab', 'Space']) await keyboard.press(key);
    expect(await page.isChecked('#helpers')).toBe(true);
    for (const key of ['Tab', 'Tab', 'Enter']) await keyboard.press(key);
    expect(await page.locator('#source .cm-content:focus').count()).toBe(1);

    await page.reload();
    expect([await textOf('source'), await page.inputValue('#version')]).toEqual([source, '3.81']);
  });

  test('folds the helpers until they are asked for', async () => {
    const source = '#@multiline python3\nall:\n\tprint("$@")\n';
    await open({ source });
    expect(await textOf('output')).toMatch(/\n# Helpers .*folded\n$/);
    await page.check('#helpers');
    expect(await textOf('output')).toBe(makefileOf(source));
  });

  test('underlines a message at its place, for the chosen version', async () => {
    await open({ source: 'a:\n\techo 😀 $(intcmp 1,2)\n', version: '3.81' });
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toBe('$(intcmp');
    expect(await page.textContent('#messages')).toMatch(/^Line 2, error: .*\[too-new\].*declare/);
    expect(await textOf('output')).not.toContain('echo');
    await page.selectOption('#version', '4.4');
    expect(await page.locator('.cm-lintRange').count()).toBe(0);
    expect(await textOf('output')).toContain('echo');
  });

  test('keeps whatever a link holds as text', async () => {
    const markup = '</script><img src=x><b id=made>&amp;';
    const source = `#@multiline\n${markup}:\n\ttrue\n\ttrue\n#@allow ${markup}\nb:\n`;
    await open({ source, version: markup });
    expect(await textOf('source')).toBe(source);
    expect(await page.textContent('#messages')).toContain(markup);
    expect(await page.locator('img[src=x], #made').count()).toBe(0);

    await page.goto(`${address}#source=%E0%A4%+%`);
    await soon(() => textOf('source')).toBe('\ufffd% %');
  });

  test('fits a narrow screen, and follows a dark one', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await open();
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).not.toBe(light);
  });
});
