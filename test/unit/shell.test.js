import { expect, test } from 'vitest';
import { VFile } from 'vfile';
import { programsRunBy } from '../../src/analysis/shell/programs.ts';
import { gather } from '../../src/analysis/source-facts.ts';
import { parse } from '../../src/syntax/parser/parse.ts';
import { isSelfContained, scanShell } from '../../src/syntax/shell/scan.ts';
import { eachCommand } from '../../src/syntax/shell/visit.ts';
import { readable, toMarked } from '../../src/syntax/marked.ts';

/** Each simple command's words, and what its failure does. */
function commandsOf(source) {
  const text = toMarked(source);
  const found = [];
  eachCommand(scanShell(text).list, ({ kind, words }, { failure }) => {
    if (kind === 'simple' && words.length)
      found.push(`${words.map((word) => readable(word.text)).join('·')} ${failure}`);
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
  const text = toMarked(source);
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
  expect(scanShell(toMarked(source)).open?.kind).toBe(kind);
});

const firstCommand = (source) => scanShell(toMarked(source)).list[0].pipelines[0].commands[0];

test.for([
  ['plain', 'plain', 'literal'],
  [`''`, '', 'literal'],
  [`a'b c'"d\\"\\e"\\ f`, 'ab cd"\\e f', 'literal literal literal literal literal'],
  ['a\\\nb$$', 'ab$', 'literal'],
  ['"$$x/$${y:-$(V)}"', undefined, 'parameter literal parameter'],
  ['$(V)`a`$$((1))', undefined, 'reference substitution arithmetic'],
])('the word %j has the value %j', ([source, value, types]) => {
  const [, word] = firstCommand(`: ${source}`).words;
  expect([word.value, word.parts.map(({ type }) => type).join(' ')]).toEqual([value, types]);
});

const variables = gather(
  parse(
    'Q = @\nEDIT = sed -i\nAS_ROOT = sudo $(KEEP)\nKEEP = -E\nIN_SRC = cd src &&\n' +
      'ifdef CI\nRUN = docker run image\nelse\nRUN = nice\nendif\n',
  ),
  new VFile(),
).variables;

test.for([
  ['A=1 /bin/sed -i x', ['sed -i x']],
  [
    'sudo -u ci env -i A=1 nice -n 5 nohup timeout -s INT 10 $(MAKE) -C x',
    ['sudo>env>nice>nohup>timeout>make -C x'],
  ],
  ['xargs -0 -I {} -n1 cp {} x', ['xargs>cp {} x']],
  [
    'find -exec a {} \\; -execdir env b {} +',
    ['find -exec a {} \\; -execdir env b {} +', 'find>a {}', 'find>env>b {}'],
  ],
  ['command -v sed', ['command -v sed']],
  ['sudo -E', ['sudo -E']],
  ['$(Q)$(IN_SRC) $(AS_ROOT) $(EDIT) x', ['sudo>sed -i x']],
  ['$(RUN) date -d x', ['docker run image date -d x (elsewhere)', 'nice>date -d x']],
  ['$(DOCKER) run x', [' run x (elsewhere)']],
  ['$(CROSS)ar r', [' r']],
  ['A=1', []],
])('%s runs %j', ([source, expected]) => {
  const found = programsRunBy(firstCommand(source), variables).map(
    ({ wrappers, program, args, runsElsewhere }) =>
      [
        [...wrappers.map((wrapper) => wrapper.program), program].join('>'),
        ...args.map(({ text }) => text),
      ].join(' ') + (runsElsewhere ? ' (elsewhere)' : ''),
  );
  expect(found).toEqual(expected);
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
