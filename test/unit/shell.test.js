import { expect, test } from 'vitest';
import { isSelfContained, scanShell } from '../../src/syntax/shell/scan.ts';
import { eachCommand } from '../../src/syntax/shell/visit.ts';
import { readable, toTemplate } from '../../src/syntax/template.ts';

/** Each simple command's words, and what its failure does. */
function commandsOf(source) {
  const text = toTemplate(source);
  const found = [];
  eachCommand(scanShell(text).list, ({ kind, words }, { failure }) => {
    if (kind === 'simple' && words.length)
      found.push(`${words.map(({ start, end }) => readable(text.slice(start, end))).join('·')} ${failure}`);
  });
  return found;
}

test.for([
  [`V=1 a 'b;c' "d|$(e f)" g\\ h 2>&1 >i # j; k`, [`a·'b;c'·"d|$(e f)"·g\\ h stops`]],
  ['a; b && c', ['a errexit', 'b stops', 'c stops']],
  ['a && b || c | d', ['a carries-on', 'b carries-on', 'c carries-on', 'd stops']],
  ['a && b; ! c & d', ['a carries-on', 'b errexit', 'c carries-on', 'd stops']],
  [
    'if a; then b; elif c; then d; else e; fi',
    ['a carries-on', 'c carries-on', 'b stops', 'd stops', 'e stops'],
  ],
  ['for x in do done; do a; done', ['a errexit']],
  ['case $$x in (a|b) c;; if) d; esac', ['c stops', 'd stops']],
  ['x=$$(case a in b) c;; esac)', ['c stops']],
  ['a "$$(b ")")" `c`', ['a·"$(b ")")"·`c` stops', 'b·")" carries-on', 'c carries-on']],
  ['f() { a; }; (b) > c', ['a errexit', 'b stops']],
  ['$(Q)for x in y; do a; done', ['a errexit']],
  ['$(foreach x,y,a $x &&) b', ['$(foreach x,y,a $x &&) stops', 'b stops']],
])('%s', ([source, expected]) => {
  expect(commandsOf(source)).toEqual(expected);
});

test.for([
  [
    'a <<E 3<<-"F" \\\n b\none\nE\n\ttwo\n\tF',
    [
      ['E', false, 'one\n'],
      ['F', true, '\ttwo\n'],
    ],
  ],
  ['a <<E\nb \\\nE\nE', [['E', false, 'b \\\nE\n']]],
  ['a <<\\E\nb \\\nE', [['E', true, 'b \\\n']]],
  ["x=$$(a <<'E F'\n)'\nE F\n)", [['E F', true, ")'\n"]]],
  ['a "<<b" \'<<c\' $$((1<<2)) <<<d $(e <<f) $${g:-<<h} # <<i\n((j<<1))', []],
])('here-documents of %j', ([source, expected]) => {
  const text = toTemplate(source);
  const { heredocs, open } = scanShell(text);
  expect(
    heredocs.map(({ delimiter, quoted, body }) => [delimiter, quoted, text.slice(body.start, body.end)]),
  ).toEqual(expected);
  expect(open).toBeUndefined();
});

test.for([
  ["a 'b", 'quote'],
  ['if a "b', 'quote'],
  ['a $$(b', 'substitution'],
  ['a |', 'command'],
  [`a "$\${b%'"'}" "$\${c:-it's}"`, undefined],
  ['while a; do b', 'command'],
  ["a $$'b\\'c'", undefined],
])('what %j leaves open', ([source, kind]) => {
  expect(scanShell(toTemplate(source)).open?.kind).toBe(kind);
});

test('whole commands are told from those that open or close something', () => {
  const lines = [
    'a; b\n',
    'cat <<E\n)\nE\n',
    'if a; then b; fi\n',
    'fi\n',
    'a)\n',
    ') (\n',
    'if a\n',
    "'a\n",
  ];
  expect(lines.filter(isSelfContained)).toEqual(lines.slice(0, 3));
});
