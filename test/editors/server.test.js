import {
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { compile, pragmaHelp } from '../../src/index.ts';
import { withCommand } from '../support/command.js';
import { goldens } from '../support/goldens.js';
import { writeFiles } from '../support/sandbox.js';
import { which } from '../support/tools.js';
import { startServer } from './client.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'mkpp-lsp-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function folderWith(files) {
  const root = mkdtempSync(join(scratch, 'é #'));
  writeFiles(root, files);
  return root;
}

async function serverIn(root, options) {
  const server = await startServer(root, {
    ...options,
    settings: { delay: 0, shellcheck: false, ...options?.settings },
  });
  onTestFinished(async () => expect(await server.stop()).toBe(0));
  return server;
}

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const some = (diagnostics) => diagnostics.length > 0;
const none = (diagnostics) => diagnostics.length === 0;
const documentOf = (text) => TextDocument.create('', '', 0, text);
const tooNew = 'V = $(let a,b,c)\n';

describe('in one file', () => {
  const name = 'Makefile.in';
  let server;
  beforeAll(async () => {
    server = await startServer(folderWith({}), { settings: { delay: 0, shellcheck: false } });
    expect(await server.open(name, '')).toEqual([]);
  });
  afterAll(() => server.stop());

  /** Asks at the `|`. */
  async function askAt(method, marked) {
    await server.change(name, marked.replace('|', ''));
    return server.ask(method, name, { position: documentOf(marked).positionAt(marked.indexOf('|')) });
  }

  /** The text after each quick fix for the first diagnostic, which must be of this rule. */
  async function fixed(text, code) {
    const [diagnostic] = await server.change(name, text);
    expect(diagnostic.code).toBe(code);
    const actions = await server.ask('codeAction', name, {
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
    return actions.map(({ edit }) =>
      TextDocument.applyEdits(documentOf(text), Object.values(edit.changes)[0]),
    );
  }

  test.for(['\n', '\r\n'])(
    'a diagnostic has its id, hint and place, after tabs and emoji, with %j',
    async (end) => {
      const text = '#@make-version 3.81\na:\n\techo 😀\té $(let a,b,c)\n'.replaceAll('\n', end);
      const [{ code, severity, message, range }] = await server.change(name, text);
      expect([code, severity, documentOf(text).getText(range)]).toEqual(['too-new', 1, '$(let']);
      expect(message).toContain(`\nhint: ${compile(text).messages[0].note}`);
      expect(await server.change(name, '$(if', range)).toEqual([]);
    },
  );

  test('a file that is typed a few keys at a time gets the messages of compile', async () => {
    const source = ['faults', 'heredoc-config-file', 'chunk-in-script']
      .map((one) => goldens.find((golden) => golden.name === one).read(name))
      .join('');
    for (let length = 1; length < source.length; length += 13) {
      const text = source.slice(0, length);
      expect(codes(await server.change(name, text)), text).toEqual(
        compile(text).messages.map(({ ruleId }) => ruleId),
      );
      const position = documentOf(text).positionAt(length);
      await server.ask('hover', name, { position });
      await server.ask('completion', name, { position });
      await server.ask('codeAction', name, {
        range: { start: { line: 0, character: 0 }, end: position },
        context: { diagnostics: [] },
      });
    }
  });

  test('completes each pragma, and its arguments', async () => {
    const labels = async (marked) => (await askAt('completion', marked)).map(({ label }) => label);
    expect(await labels('a:\n\t#@|\n')).toEqual(pragmaHelp.map((help) => `#@${help.name}`));
    expect(await labels('#@assume |')).toEqual(['plain-values']);
    expect(await labels('#@heredoc raw |')).not.toContain('raw');
    expect(await labels('#@allow SC2086,|')).toContain('too-new');
    expect(await labels('a:\n\t@|')).toEqual([]);
    const { textEdit } = (await askAt('completion', '#@chunk 9 as-|')).find(
      ({ label }) => label === 'as-file',
    );
    expect(TextDocument.applyEdits(documentOf('#@chunk 9 as-'), [textEdit])).toBe('#@chunk 9 as-file');
  });

  test('hover explains a pragma and an argument', async () => {
    const help = pragmaHelp.find((one) => one.name === 'heredoc');
    expect((await askAt('hover', '#@here|doc raw\n')).contents.value).toContain(help.about);
    expect((await askAt('hover', '#@heredoc r|aw\n')).contents.value).toContain(
      help.arguments.find(({ word }) => word === 'raw').about,
    );
    expect(await askAt('hover', 'a:\n\ttr|ue\n')).toBeNull();
  });

  test.for([
    '#@heredoc\nz:\n\tcat <<A\n\tA\n\n#@multiline\na:\n\tcd /\n\tp|wd\n',
    '#@make-version 3.81\n.ONESHELL:\na:\n\tcd /\n\tp|wd\n',
    '#@make-version 3.81\nA ::= |1\n',
  ])('hover shows what %j becomes, and why', async (marked) => {
    const [, text, why] = /^```makefile\n([^]*)\n```\n(.*)$/.exec(
      (await askAt('hover', marked)).contents.value,
    );
    const { output, explanations } = compile(marked.replace('|', ''));
    expect(output.endsWith(`\n${text}\n`) || output.includes(`\n${text}\n\n# Helpers`)).toBe(true);
    expect(why.replace(/\\(.)/g, '$1')).toContain(explanations.at(-1).reason);
  });

  test.for([
    ['misspelt-pragma', '#@multilien\na:\n\ttrue\n', '#@multiline\na:\n\ttrue\n'],
    [
      'heredoc-without-pragma',
      '#@make-version 4.0\r\na:\r\n\tcat <<A\r\n\tA\r\n',
      expect.stringContaining('#@heredoc\r\n'),
    ],
    ['missing-tab', '#@multiline\r\na:\r\n  b\r\n    c\r\n', '#@multiline\r\na:\r\n\tb\r\n\t  c\r\n'],
    ['single-dollar', '#@multiline\na:\n\techo 😀 $HOME\n', '#@multiline\na:\n\techo 😀 $$HOME\n'],
    ['ambiguous-list', '#@chunk 9\na:\n\trm $(A) $(B)\n', '#@chunk 9 $(B)\na:\n\trm $(A) $(B)\n'],
  ])('a quick fix mends %s', async ([code, faulty, wanted]) => {
    const texts = await fixed(faulty, code);
    expect(texts).toContainEqual(wanted);
    for (const text of texts) expect(compile(text).messages, text).toEqual([]);
  });

  test.for([
    'a:\n\ttrue\n\techo \\\n\t  $(let a,b,c)\n',
    'a: \\\n b ; echo $(let a,b,c)\n',
    '#@heredoc\na:\n\tcat <<A\n\ttext\n\t$(let a,b,c)\n\tA\n',
    '#@multiline python3\na:\n\tif 1:\n\t  print("$(let a,b,c)")\n',
    '#@heredoc\nV = <<A\ntext\n$(let a,b,c)\nA\n',
    'define V\ntext\n$(let a,b,c)\nendef\n',
  ])('#@allow is put where it covers the fault and is no part of the text: %j', async (body) => {
    const [text] = await fixed(`#@make-version 3.81\n${body}`, 'too-new');
    expect(compile(text)).toMatchObject({ messages: [], output: expect.not.stringContaining('#@allow') });
  });

  test('an error that cannot be accepted has no #@allow', async () => {
    expect(await fixed('#@multiline\n', 'orphan-pragma')).toEqual([]);
  });

  test('a buffer with no file is a source', async () => {
    expect(codes(await server.open('untitled:1', `#@make-version 3.81\n${tooNew}`))).toEqual(['too-new']);
  });
});

describe('in a project', () => {
  const files = {
    'Makefile.in': '#@make-version 3.81\ninclude mk/a.mk\n',
    'mk/a.mk.in': `A ::= 1\n${tooNew}`,
  };

  test('a file gets the version of the one that includes it, saved or not', async () => {
    const server = await serverIn(folderWith(files));
    await server.open('mk/a.mk.in', files['mk/a.mk.in']);
    expect(codes(await server.diagnostics('mk/a.mk.in', some))).toEqual(['too-new']);
    await server.open('Makefile.in', files['Makefile.in'].replace('3.81', '4.4'));
    await server.diagnostics('mk/a.mk.in', none);
    await server.close('Makefile.in');
    await server.diagnostics('mk/a.mk.in', some);
  });

  test('a file that is not open gets its diagnostics, for as long as it is included', async () => {
    const root = folderWith({ ...files, 'b.mk.in': 'B ::= 1\n', '.git/HEAD': '' });
    symlinkSync(root, `${root}-link`);
    const server = await serverIn(`${root}-link`, { hasFolder: false });
    await server.open('Makefile.in', '#@make-version 3.81\n');
    expect(await server.change('Makefile.in', '#@make-version 3.81\ninclude b.mk\n')).toEqual([]);
    await server.change('Makefile.in', files['Makefile.in']);
    expect(codes(await server.diagnostics('mk/a.mk.in', some))).toEqual(['too-new']);
    await server.close('Makefile.in');
    await server.diagnostics('mk/a.mk.in', none);
  });

  test('a plain Makefile is checked only against a version that it declares, inherits or is given', async () => {
    const text = 'A != true\n';
    const server = await serverIn(
      folderWith({ 'sub/Makefile': '#@make-version 3.81\ninclude b.mk\n', 'sub/b.mk': text }),
    );
    expect(await server.open('Makefile', text)).toEqual([]);
    const wanted = compile(text, { lint: true }).messages.map(({ ruleId }) => ruleId);
    expect(wanted).toHaveLength(1);
    expect(codes(await server.change('Makefile', `#@make-version 3.81\n${text}`))).toEqual(wanted);
    expect(await server.change('Makefile', text)).toEqual([]);
    await server.open('sub/b.mk', text);
    expect(codes(await server.diagnostics('sub/b.mk', some))).toEqual(wanted);
    await server.configure({ makeVersion: 3.81, shellcheck: false });
    expect(codes(await server.diagnostics('Makefile', some))).toEqual(wanted);
  });
});

describe('ShellCheck', () => {
  const text = '#@multiline\na:\n\tread -r x\n\techo 😀 $$x\n';
  const settings = { shellcheck: true };

  test.runIf(which('shellcheck'))('runs on save, and its findings go with the next edit', async () => {
    const server = await serverIn(folderWith({}), { settings });
    await server.open('Makefile.in', 'a:\n');
    await server.change('Makefile.in', text);
    await server.save('Makefile.in');
    const [{ code, range }] = await server.diagnostics('Makefile.in', some);
    expect([code, documentOf(text).getText(range)]).toEqual(['SC2086', '$$x']);
    const [action] = await server.ask('codeAction', 'Makefile.in', { range, context: { diagnostics: [] } });
    expect(action.title).toContain('#@allow SC2086');
    expect(await server.change('Makefile.in', `\n${text}`)).toEqual([]);
  });

  test('is missed in the log alone', async () => {
    const server = await serverIn(folderWith({}), { settings, env: { PATH: scratch } });
    expect(await server.open('Makefile.in', text)).toEqual([]);
    await expect.poll(() => server.log.join(), { timeout: 60_000 }).toContain('needs shellcheck on PATH');
    expect(codes(await server.change('Makefile.in', '#@multiline\n'))).toEqual(['orphan-pragma']);
  });

  test('holds up nothing while it runs', async () => {
    const root = folderWith({});
    const script = `#!/bin/sh\ntouch '${root}/started'\nwhile [ -e '${root}/started' ]; do sleep 0.1; done\n`;
    writeFileSync(join(root, 'shellcheck'), script, { mode: 0o755 });
    const server = await serverIn(root, { settings, env: { PATH: `${root}:${process.env.PATH}` } });
    await server.open('Makefile.in', text);
    await expect.poll(() => existsSync(join(root, 'started')), { timeout: 60_000 }).toBe(true);
    expect(codes(await server.change('Makefile.in', '#@multiline\n'))).toEqual(['orphan-pragma']);
  });
});

test('--lsp takes no file and no other job, and after -- it is a name', async () => {
  expect(await withCommand({}, 'mkpp --lsp --write')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining("--lsp cannot be used with '--write'"),
  });
  expect((await withCommand({ '--lsp': 'a:\n' }, 'mkpp --no-header -- --lsp')).stdout).toBe('a:\n');
});

test('the plain command holds none of the server', () => {
  expect(readFileSync('dist/mkpp.cjs', 'utf8')).not.toMatch(/vscode-|publishDiagnostics/);
});

test('after shutdown, a request gets an error', async () => {
  const server = await startServer(folderWith({}), { settings: { delay: 0, shellcheck: false } });
  await server.open('Makefile.in', '#@multiline\nall:\n\ttrue\n');
  const hover = () => server.ask('hover', 'Makefile.in', { position: { line: 0, character: 3 } });
  expect(await hover()).toHaveProperty('contents');
  expect(await server.stop(() => expect(hover()).rejects.toMatchObject({ code: -32600 }))).toBe(0);
});

test.for([
  ['a lone CR', '# a\rb\n'],
  ['a doubled CR', '# a\r\r\n'],
  ['a byte-order mark', '\ufeff'],
])('places after %s are the editor’s', async ([, head]) => {
  const server = await serverIn(folderWith({}), { settings: { makeVersion: '3.81' } });
  const text = `${head}${tooNew}#@multiline\nw:\n\ttrue\n\ttrue\n`;
  const document = documentOf(text);
  const [{ range }] = await server.open('Makefile.in', text);
  expect(document.getText(range)).toBe('$(let');
  const [{ edit }] = await server.ask('codeAction', 'Makefile.in', { range, context: { diagnostics: [] } });
  const fixed = TextDocument.applyEdits(document, Object.values(edit.changes)[0]);
  expect(fixed.replace(/\r(?=\nV)/, '')).toBe(
    `${head}#@allow too-new\n${tooNew}#@multiline\nw:\n\ttrue\n\ttrue\n`,
  );
  await server.change('Makefile.in', fixed);
  const position = documentOf(fixed).positionAt(fixed.indexOf('w:'));
  expect((await server.ask('hover', 'Makefile.in', { position })).range.start).toEqual(position);
});
