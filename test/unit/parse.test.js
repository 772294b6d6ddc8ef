import { expect, test } from 'vitest';
import { compile, parse, stringify } from '../../src/index.ts';
import { text } from '../support/cases.js';

const types = ({ children }) =>
  children.map((node) => (node.children?.length ? { [node.type]: types(node) } : node.type));

test.for([
  ['a b : c d # e', { type: 'rule', targets: 'a b', separator: ':', prerequisites: 'c d' }],
  ['a:: b', { type: 'rule', separator: '::' }],
  ['a b &: c', { type: 'rule', targets: 'a b', separator: '&:' }],
  ['$(A:.c=.o): %.o: %.c | d', { targets: '$(A:.c=.o)', pattern: '%.o', prerequisites: '%.c | d' }],
  [
    'a\\:b: c \\\n d ; x=1 # e',
    { targets: 'a\\:b', prerequisites: 'c \\\n d', children: [{ value: ' x=1 # e', inline: true }] },
  ],
  [
    'a b: export C += d:e',
    { type: 'assignment', targets: 'a b', modifiers: ['export'], name: 'C', operator: '+=', value: 'd:e' },
  ],
  ['A$(b c)=d \\# e # f', { name: 'A$(b c)', operator: '=', value: 'd \\# e ' }],
  ...[':=', '::=', ':::=', '?=', '!='].map((operator) => [
    `A${operator}b`,
    { name: 'A', operator, value: 'b' },
  ]),
  ['export = 1', { type: 'assignment', name: 'export', modifiers: [] }],
  ['ifdef := 1', { type: 'assignment', name: 'ifdef' }],
  [
    'override define A :=\n define B\n\tendef\n endef\nendef # c',
    { type: 'define', name: 'A', operator: ':=', value: ' define B\n\tendef\n endef\n' },
  ],
  ['  else ifeq (a:b,c) # d', { type: 'conditional', keyword: 'else', value: 'ifeq (a:b,c)' }],
  ['-include a b', { type: 'include', keyword: '-include', value: 'a b' }],
  ['vpath %.c a:b', { type: 'directive', keyword: 'vpath' }],
  ['# a \\\nb: c', { type: 'comment' }],
  ...['@SET_MAKE@', '.if defined(A)', '$(eval a: b)', 'define A\nb: c'].map((line) => [
    line,
    { type: 'text', value: line },
  ]),
])('%j', ([source, node]) => {
  const tree = parse(source);
  expect(tree.children).toMatchObject([node]);
  expect(stringify(tree)).toBe(source);
  expect(compile(source, { header: false })).toMatchObject({ output: source, messages: [] });
});

test('a pragma may have any letter case and indentation', () => {
  expect(parse('  #@CHUNK\t2 ').children).toMatchObject([{ type: 'pragma', name: 'chunk', value: '\t2 ' }]);
});

test('a recipe keeps its own comments and conditionals, and no others', () => {
  const source = 'ifdef A\na:\n\tb\n# c\nifdef D\n\te\nendif\nendif\n\n# f\ng:\n';
  expect(types(parse(source))).toEqual([
    'conditional',
    { rule: ['command', 'comment', 'conditional', 'command', 'conditional'] },
    ...['conditional', 'blank', 'comment', 'rule'],
  ]);
});

test('.RECIPEPREFIX changes what a recipe line is', () => {
  expect(types(parse('.RECIPEPREFIX = >\na:\n>b\n\tC = d\n'))).toEqual([
    'assignment',
    { rule: ['command'] },
    'assignment',
  ]);
});

test('only a pragma makes a here-document text', () => {
  const source = text`
    a:
    →cat <<E
    b: c
    E
  `;
  expect(types(parse(source))).toEqual([{ rule: ['command'] }, 'rule', 'text']);
  expect(types(parse(`#@heredoc\n${source}`))).toEqual(['pragma', { rule: ['command', 'heredoc'] }]);
});

test('positions count from 1, and end after the last character', () => {
  const [, rule] = parse('\na: ; b\n\tc \\\n\td\n').children;
  expect(rule.children.map(({ position }) => position)).toEqual([
    { start: { line: 2, column: 5, offset: 5 }, end: { line: 2, column: 7, offset: 7 } },
    { start: { line: 3, column: 1, offset: 8 }, end: { line: 4, column: 3, offset: 15 } },
  ]);
});

test('a changed node keeps the rest of its spelling, and a new one needs none', () => {
  const tree = parse('export  A\t:=  b # c\n');
  tree.children[0].value = 'new ';
  tree.children.push({
    type: 'rule',
    targets: 'd',
    separator: ':',
    prerequisites: 'e',
    children: [{ type: 'command', prefix: '\t', value: 'f' }],
  });
  expect(stringify(tree)).toBe('export  A\t:=  new # c\nd: e\n\tf\n');
});
