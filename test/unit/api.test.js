import { readFileSync } from 'node:fs';
import { unified } from 'unified';
import { VFile } from 'vfile';
import { expect, test } from 'vitest';
import * as api from '../../src/index.ts';

const { compile, header, makeVersion, makefileParse, makefileStringify, mkpp } = api;

test('the API is the released names, and those that were added on purpose', () => {
  const released = readFileSync('test/fixtures/released-api.txt', 'utf8').trim().split('\n');
  expect(Object.keys(api).sort()).toEqual([...released, 'pragmaHelp', 'defineCheck', 'allowFix'].sort());
});

test('the processor is frozen, and a copy takes options', () => {
  expect(() => mkpp.use(() => {})).toThrow(/frozen/);
  const processor = mkpp().use(makeVersion, { makeVersion: '3.81' }).use(header, { header: false });
  expect(String(processor.processSync('A ::= b\r\n'))).toBe('A := b\n');
});

test('the processor throws on an error, with every message on the file', () => {
  const file = new VFile('#@mulitline\n#@chunk\n');
  expect(() => mkpp.processSync(file)).toThrow(/governs nothing/);
  expect(file.messages).toMatchObject([
    { ruleId: 'misspelt-pragma', source: 'mkpp', fatal: false },
    {
      ruleId: 'orphan-pragma',
      fatal: true,
      place: { start: { line: 2, column: 1 }, end: { line: 2, column: 8 } },
    },
  ]);
});

test('the parser and printer work alone, on bytes too', () => {
  const bytes = Buffer.from('#@chunk\n# caf\xe9\n', 'latin1');
  expect(Buffer.from(unified().use(makefileParse).use(makefileStringify).processSync(bytes).value)).toEqual(
    bytes,
  );
});

test('the output depends on the base name, not on the folder', () => {
  const from = (path) =>
    compile('#@heredoc\na:\n\tcat <<E\n\t$@\n\tE\n', { path, makeVersion: '4.0' }).output;
  expect(from('/one/x.in')).toBe(from('two/x.in'));
  expect(from('x.in')).toContain('from x.in.');
});

test('a version that mkpp cannot write for is a message', () => {
  expect(compile('a:\n', { makeVersion: '2' })).toMatchObject({
    output: undefined,
    messages: [{ ruleId: 'unknown-version' }],
  });
});

test('a define in which #@ starts no line comes out as it is', () => {
  const source = 'define HELP\n##@chunk 2\nE#@heredoc\nendef\n';
  expect(compile(source, { header: false })).toMatchObject({ output: source, messages: [] });
});

test('the output carries only the helpers that it uses', () => {
  const helpersOf = (source) => compile(source).output.match(/^(define )?mkpp\.\w+/gm) ?? [];
  expect(helpersOf('a: ; $(mkpp.NL)\n')).toEqual([]);
  expect(helpersOf('#@heredoc\na:\n\t@cat <<E\n\tb\n\tE\n')).toEqual([]);
  expect(helpersOf("#@heredoc\na:\n\t@cat <<'E'\n\t$@\n\tE\n")).toEqual(['define mkpp.NL', 'mkpp.quote']);
  expect(helpersOf('#@multiline\na:\n\tb\n\tc\n')).toEqual([]);
});

test('a value’s size is unknown in a fragment', () => {
  const strategyIn = (path) =>
    compile('V = 1\n#@heredoc\na:\n\tcat <<E\n\t$(V)\n\tE\n', { makeVersion: '4.0', path }).explanations[0]
      .strategy;
  expect(['Makefile.in', 'copy.in', 'rules.mk.in'].map(strategyIn)).toEqual(['echo', 'echo', 'file']);
});

const big = '\tline\n'.repeat(20_000);

test.for([
  ['#@heredoc\na:\n\tcat <<E\n\tE\n', 'echo echo echo'],
  ['V = $(W) b\nW = a\n#@heredoc\na:\n\tcat <<E\n\t$(V) $@\n\tE\n', 'echo echo echo'],
  ...[
    'V != ls',
    'V = $(wildcard *)',
    `V = ${'x'.repeat(2000)}`,
    'include x.mk',
    'V = $^',
    '$(eval V = 1)',
  ].map((line) => [
    `${line}\n#@heredoc\na:\n\tcat <<E\n\t$(V)\n\tE\n`,
    /\$[(^]/.test(line) ? 'error echo file' : 'echo echo file',
  ]),
  [`#@heredoc\na:\n\tcat <<E\n${big}\tE\n`, 'echo echo file'],
  ['#@multiline\na:\n\t$(V)\n', 'echo echo echo'],
  ['#@multiline\na:\n\tone\n\ttwo $@\n', 'joined joined joined'],
  [`#@multiline\na:\n${big}`, 'echo echo file'],
  ['#@chunk\na:\n\trm $(V)\n', 'error foreach file'],
  ['#@multiline\n#@chunk\na:\n\trm $(V)\n', 'error echo+foreach file+file'],
])('strategies for posix, 3.82 and 4.0, case %#', ([source, wanted]) => {
  const chosen = ['posix', '3.82', '4.0'].map((version) => {
    const { output, explanations } = compile(source, { makeVersion: version });
    const strategies = explanations.flatMap(({ strategy }) => (strategy === 'lowered' ? [] : strategy));
    if (output !== undefined) expect(output.includes('$(file ')).toBe(strategies.includes('file'));
    return output === undefined ? 'error' : strategies.join('+');
  });
  expect(chosen.join(' ')).toBe(wanted);
});
