import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparisonOf } from '../../src/syntax/expressions/conditions.ts';
import { evaluate } from '../../src/syntax/expressions/evaluate.ts';
import { stemOf } from '../../src/syntax/expressions/patterns.ts';
import { replaceReferences } from '../../src/syntax/expressions/rewrite.ts';
import { allReferences, callsIn, childrenOf, mentionsIn } from '../../src/syntax/expressions/search.ts';
import { expressionOf } from '../../src/syntax/expressions/tree.ts';
import { parse } from '../../src/syntax/parser/parse.ts';

const shape = ({ parts }) =>
  parts.map((part) =>
    part.type === 'literal' ? part.value : { [`${part.type} ${part.name}`]: childrenOf(part).map(shape) },
  );

test.for([
  ['a $$b $@', ['a $b ', { 'variable @': [] }]],
  ['${A:.c=.o}', [{ 'substitution A': [['.c'], ['.o']] }]],
  ['$(A:b)', [{ 'variable A:b': [] }]],
  ['$(A_$1)', [{ 'variable A_$1': [['A_', { 'variable 1': [] }]] }]],
  ['$(if a,(b,c),d,e)', [{ 'call if': [['a'], ['(b,c)'], ['d,e']] }]],
  ['$(strip\\\n  a)', [{ 'call strip': [['a']] }]],
  ['$(nothing a)', [{ 'variable nothing a': [] }]],
  ['$A $(B $C', [{ 'variable A': [] }, ' $(B $C']],
])('the tree of %j', ([text, wanted]) => {
  expect(shape(expressionOf(text))).toEqual(wanted);
});

test('every node knows its place, and a rewrite that changes nothing gives the text back', () => {
  const token = fc.constantFrom('$', '$(', '${', ')', '}', ',', ':', '=', 'if ', 'call ', 'a', '\\\n');
  fc.assert(
    fc.property(fc.array(token, { size: 'medium' }), (tokens) => {
      const text = tokens.join('');
      for (const node of allReferences(text).flatMap((reference) => [reference, ...childrenOf(reference)]))
        expect(text.slice(node.start, node.end)).toBe(node.source);
      expect(replaceReferences(text, ({ source }) => source)).toBe(text);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.for(['$(if a,\n'.repeat(5000) + ')'.repeat(5000), '$(a=b\n'.repeat(5000)])(
  'a define that nests without end is walked only so far (%#)',
  (text) => {
    expect(allReferences(text).length).toBeLessThan(1100);
    expect(replaceReferences(text, () => undefined)).toBe(text);
  },
);

test('a search reaches every depth, and passes over what is left to the shell', () => {
  const text = '$$(shell a) $(if $(shell b),$(call f,$(X_$Y)))';
  expect(callsIn(text, 'shell').map(({ source }) => source)).toEqual(['$(shell b)']);
  expect(mentionsIn(text).map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    ...['function if', 'function shell', 'function call'],
    ...['variable f', 'computed X_', 'variable Y'],
  ]);
});

test.for([
  ['%.o', 'a/b.o', 'a/b'],
  ['a%a', 'a', undefined],
  ['a%b%', 'axb%', 'x'],
  ['a', 'a', ''],
  ['$(A:%=%.c)', 'b', undefined],
])('the stem of %j in %j', ([pattern, word, stem]) => {
  expect(stemOf(pattern, word)).toBe(stem);
});

test.for([
  ['$(A:%.c=%.o) $$x', 'known', ['a.o b.o $x']],
  ['$(foreach f,$(A),$(call WRAP,$f))', 'known', ['<a.c> <b.c>']],
  ['$(or $(and ,x),$(findstring b,$(A)))', 'known', ['b']],
  ['$(addprefix -,$(EITHER))', 'one-of', ['-x', '-y']],
  ['$(if $(filter x,$(EITHER)),yes,no)', 'one-of', ['yes', 'no']],
  ['a $(shell b) $(UNSET)/c', 'unknown', ['a \0/c']],
  ['$(LOOP)', 'unknown', ['\0']],
])('%j is %s', ([text, kind, texts]) => {
  const values = { A: ['a.c b.c'], EITHER: ['x', 'y'], WRAP: ['<$1>'], LOOP: ['$(LOOP)'] };
  const variable = (name, evaluator) => values[name]?.flatMap((value) => evaluator.expand(value));
  expect(evaluate(text, { variable }, 1000)).toEqual({ kind, texts });
});

test.for([
  ['ifeq ($(filter a,$(B)), c)', { sides: ['$(filter a,$(B))', 'c'], holdsIfEqual: true }],
  [`ifneq "$(A)" ''`, { sides: ['$(A)', ''], holdsIfEqual: false }],
  ['ifdef A', { sides: ['$(A)', ''], holdsIfEqual: false }],
  ['else ifndef \\\n  A', { sides: ['$(A)', ''], holdsIfEqual: true }],
  ['else', undefined],
  ['endif', undefined],
])('the test of %j is a comparison', ([line, comparison]) => {
  expect(comparisonOf(parse(line).children[0])).toEqual(comparison);
});
