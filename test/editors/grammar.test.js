import { readFileSync } from 'node:fs';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { beforeAll, expect, test } from 'vitest';
import { grammars, languages } from '../../editors/vscode/grammar.mjs';
import { parse } from '../../src/index.ts';
import { pragmaNames } from '../../src/syntax/tree.ts';
import { goldens } from '../support/goldens.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { contributes } = readJson('editors/vscode/package.json');

let grammar;

// tm-grammars has the grammars that come with VS Code.
beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
  const builtIn = ['make', ...languages.map(({ id }) => id)].map((name) =>
    readJson(`node_modules/tm-grammars/grammars/${name}.json`),
  );
  const all = [...builtIn, ...JSON.parse(JSON.stringify(Object.values(grammars)))];
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => all.find(({ scopeName }) => scopeName === scope),
    getInjections: (scope) =>
      contributes.grammars
        .filter(({ injectTo }) => injectTo.includes(scope))
        .map(({ scopeName }) => scopeName),
  });
  grammar = await registry.loadGrammar('source.makefile');
});

/** For each line, its tokens. */
function tokenize(source) {
  let stack = textmate.INITIAL;
  return source.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes: scopes.join(' '),
    }));
  });
}

/** The scopes of the first token that holds some text. */
const scopesOf = (source, text) =>
  tokenize(source)
    .flat()
    .find((token) => token.text.includes(text)).scopes;

/** What follows must be coloured as if the source were not there. */
function expectContained(source) {
  const after = 'next: $(A)\n\techo "it" <<B\nLAST = 1';
  expect(tokenize(`${source}${after}`).slice(-3)).toEqual(tokenize(after));
}

test.for(pragmaNames)('#@%s is a pragma, in any case and with any indentation', (name) => {
  for (const line of [
    `#@${name}`,
    `a:\n\t#@${name.toUpperCase()}`,
    `ifdef A\n  #@${name}`,
    `include a\n#@${name}`,
  ])
    expect(scopesOf(`${line} plain-values\n`, '#@'), line).toContain('keyword.control.pragma');
});

test.for(['#@other', '#@heredocs', '# #@heredoc', 'a: #@heredoc', '#@assume the tools are there'])(
  '%s is a comment',
  (line) => {
    expect(tokenize(line)[0].at(-1).scopes).toContain('comment.line');
  },
);

test('a pragma’s arguments have their colours', () => {
  const line = '#@chunk 500 as-file $(LIST) # why';
  expect(['500', 'as-file', 'LIST', 'why'].map((text) => scopesOf(line, text).split(' ').at(-1))).toEqual([
    'constant.numeric.mkpp',
    'variable.parameter.mkpp',
    'variable.other.makefile',
    'comment.line.number-sign.mkpp',
  ]);
});

const text = '\tit\'s "odd ${OPEN\ninside: text\n\nifeq (\n#@chunk\n';

test.for([
  ['above a rule', `#@heredoc\n.PHONY: a\n\na:\n\tcat <<EOF > $@\n${text}\tEOF\n`],
  ['in a recipe', `a:\n\ttrue\n\t#@heredoc\n\t@cat <<'EOF'\n${text}EOF\n\ttrue\n`],
  ['in a script', `#@multiline\na:\n\tx=$$(cat <<-"EOF"\n${text}\t\tEOF\n\t)\n`],
  ['after a continued line', `#@heredoc\na: b \\\n\tc\n\tcat \\\n  <<EOF\n${text}\tEOF\n`],
  ['second on its line', `#@heredoc\na:\n\tcat <<A 3<<B\n\tA\n${text}\tB\n`],
  [
    'in a conditional',
    `ifdef A\n#@heredoc\na:\nifdef B\n\ttrue\nelse\n\tcat <<EOF\n${text}\tEOF\nendif\nendif\n`,
  ],
  [
    'in a conditional after a recipe',
    `#@multiline node\na:\n\t1\nifdef B\n#@heredoc\nb:\n\tcat <<EOF\n${text}\tEOF\nendif\n`,
  ],
  ['in a define', `define T\n#@heredoc\na:\n\tcat <<EOF\n${text}\tEOF\nendef\n`],
  ['as a variable', `#@heredoc\nA := <<END\n${text}END\n`],
  ['as a define', `#@multiline\ndefine A\n${text}endef\n`],
])('a here-document %s keeps its text to itself', ([, source]) => {
  for (const part of ["it's", 'inside: text', 'ifeq (', '#@chunk'])
    expect(scopesOf(source, part), part).toMatch(/string.unquoted.heredoc.mkpp$/);
  expectContained(source);
});

test.for(['echo "a <<B"', "echo '<<B'", 'echo $$((1<<B))', 'cat <<<B', 'true # <<B'])(
  '%s opens nothing',
  (command) => expectContained(`#@heredoc\na:\n\t${command}\n`),
);

test('the script of #@multiline python3 is Python, and ends with its recipe', () => {
  const source =
    '#@multiline python3\na: b\n\t@import json\n\n# note\nifdef A\n\tfor x in $(LIST): pass\nendif\n\twhile ("""open\n';
  expect(scopesOf(source, 'import')).toContain('keyword.control.import.python');
  expect(scopesOf(source, 'for')).toContain('keyword.control.flow.python');
  expect(scopesOf(source, 'while')).toContain('keyword.control.flow.python');
  expect(scopesOf(source, 'LIST')).toContain('variable.other.makefile');
  expect(scopesOf(source, 'ifdef')).not.toContain('python');
  expectContained(source);
});

test.for([
  ['#@multiline node\na:\n\treturn\n', 'js'],
  ['#@multiline raw /usr/bin/perl\na:\n\treturn\n', 'perl'],
  ['a:\n\ttrue\n\t#@multiline ruby\n\treturn\n', 'ruby'],
  ['#@heredoc\n#@multiline php\na:\n\treturn\n', 'php'],
  ['#@multiline sqlite3 $(DB)\na:\n\treturn\n', 'sql'],
  ['#@multiline docker run img python3 -c\n#@allow too-new\na:\n\treturn\n', 'python'],
  ['#@multiline python3\ndefine A\nreturn\nendef\n', 'python'],
])('%j is in its language', ([source, language]) => {
  expect(scopesOf(source, 'return')).toMatch(new RegExp(`keyword\\S*\\.${language}$`));
  expectContained(source);
});

test('make’s references are coloured, except under raw', () => {
  const source = (raw) => `#@heredoc ${raw}\na:\n\tcat <<EOF\n\t$(NAME)\n\tEOF\n`;
  expect(scopesOf(source(''), 'NAME')).toMatch(/variable.other.makefile$/);
  expect(scopesOf(source('raw'), 'NAME')).toMatch(/heredoc.mkpp$/);
});

test.for(goldens.filter(({ read }) => read('Makefile.in').includes('<<')))(
  'in $name, the grammar and the parser agree on the here-documents',
  ({ read }) => {
    const source = read('Makefile.in');
    const lines = tokenize(source);
    for (const { type, position, fault } of parse(source).children.flatMap((node) => node.children ?? node)) {
      if (fault) break;
      const isText = (line) => lines[line - 1][0].scopes.includes('string.unquoted.heredoc');
      if (type === 'heredoc' && position.end.line > position.start.line)
        expect(isText(position.start.line)).toBe(true);
      if (type === 'command') expect(isText(position.start.line)).toBe(false);
    }
  },
);

test('the manifest names each grammar and each embedded language', () => {
  expect(contributes.grammars.map(({ scopeName }) => scopeName)).toEqual(
    Object.values(grammars).map(({ scopeName }) => scopeName),
  );
  expect(Object.values(contributes.grammars[0].embeddedLanguages)).toEqual(languages.map(({ id }) => id));
});
