import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { parsePragma } from '../../src/syntax/parser/parse-statement.ts';
import { inScratch, shell } from '../support/sandbox.js';
import { makesFor, which } from '../support/tools.js';
import { holdsOnEveryMake } from './batch.js';
import { forMake, from, line, lines } from './text.js';

const recipe = (texts) => texts.map((text) => `\t${text}\n`).join('');
const joined = (texts) => texts.map((text) => `${text}\n`).join('');

/** Declared version and strategy. */
const textSettings = [
  ['3.81', 'echo'],
  ['4.0', 'echo'],
  ['4.0', 'file'],
  ['posix', 'echo'],
];
const gnuSettings = textSettings.filter(([version]) => version !== 'posix');

function property(name, combinations, arbitrary, build) {
  describe(name, () => {
    for (const [version, strategy] of combinations) {
      test.concurrent.runIf(makesFor(version).length)(`${version}, ${strategy}`, () =>
        holdsOnEveryMake(arbitrary, version, (value, target) => build(value, target, strategy)),
      );
    }
  });
}

const body = lines.map((texts) => texts.filter((text) => text !== 'EOF'));
const reader = fc.constantFrom('cat', 'cat -', 'true; cat');

property(
  'a here-document arrives byte for byte',
  textSettings,
  fc.record({ texts: body, raw: fc.boolean(), quoted: fc.boolean(), command: reader }),
  ({ texts, raw, quoted, command }, target, strategy) => {
    const forShell = texts.map((text) => (quoted ? text : text.replace(/[\\$`]/g, '\\$&')));
    const opener = `@${command} <<${quoted ? "'EOF'" : 'EOF'} > out-$@`;
    const written = recipe([opener, ...(raw ? forShell : forShell.map(forMake)), 'EOF']);
    return {
      source: `#@heredoc ${raw ? 'raw ' : ''}strategy=${strategy}\n${target}:\n${written}`,
      wanted: joined(texts),
    };
  },
);

property(
  'a value arrives byte for byte',
  gnuSettings,
  fc.record({
    value: lines.map((texts) => texts.join('\n')),
    before: line,
    after: line,
    pragma: fc.constantFrom('heredoc', 'multiline'),
  }),
  ({ value, before, after, pragma }, target, strategy) => {
    const text = `${forMake(before)}$(value V_${target})${forMake(after)}`;
    return {
      source: `#@${pragma} strategy=${strategy}\n${target}:\n${recipe(["@cat <<'EOF' > out-$@", text, 'EOF'])}`,
      files: { [`value-${target}`]: `${value}.` },
      before: `V_${target}=$(cat value-${target}); export V_${target}="\${V_${target}%.}"`,
      wanted: `${before}${value}${after}\n`,
    };
  },
);

/** In a `define`, these would be make's own. */
const fitsDefine = (text) => !/^[ \t]*(define|endef)(?![^ \t])/.test(text) && !parsePragma(text);

property(
  'a text variable arrives byte for byte',
  [
    ['3.81', 'line'],
    ['4.0', 'line'],
    ['3.81', 'echo'],
    ['4.0', 'file'],
  ],
  fc.record({ texts: body, raw: fc.boolean(), quote: fc.constantFrom('', '"', "'"), asDefine: fc.boolean() }),
  ({ texts, raw, quote, asDefine }, target, strategy) => {
    const written = joined(raw ? texts : texts.map(forMake));
    const name = `T_${target}`;
    const definition =
      asDefine && texts.every(fitsDefine) && !texts.at(-1)?.endsWith('\\')
        ? `#@multiline${raw ? ' raw' : ''}\ndefine ${name}\n${written}endef\n`
        : `#@heredoc${raw ? ' raw' : ''}\n${name} = <<EOF\n${written}EOF\n`;
    const pragma = strategy === 'line' ? '' : `#@multiline strategy=${strategy}\n`;
    return {
      source: `${definition}${pragma}${target}:\n\t@printf '<%s>' ${quote}$(${name})${quote} > out-$@\n`,
      wanted: `<${texts.join('\n')}>`,
    };
  },
);

const quoted = lines.map(
  (texts) =>
    `'${texts
      .filter((text) => !text.includes('#@') && !text.endsWith('\\'))
      .join('\n')
      .replaceAll("'", "'\\''")}'`,
);

const { script } = fc.letrec((tie) => ({
  simple: fc.oneof(
    quoted.map((word) => `printf '%s\\n' ${word}`),
    quoted.map((word) => `v=${word}`),
    fc.constantFrom(
      'echo "${#v} $?"',
      'true',
      'false',
      'false || echo or',
      'false && echo and',
      '! true',
      'false | true',
      'exit 3',
    ),
    fc.constantFrom(
      'echo a \\\n  -b',
      "true # it's a comment",
      'cd /; pwd',
      'v=$(echo "a\n-b")',
      'v=$(false)',
      "trap 'echo bye' EXIT",
    ),
  ),
  command: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: tie('simple') },
    body.map((texts) => `cat <<'%EOF'\n${joined(texts.filter((text) => !text.startsWith('%')))}%EOF`),
    fc.tuple(tie('script'), tie('script')).map(([test, then]) => `if ${test}\nthen\n${then}\nfi`),
    tie('script').map((inner) => `for i in 1 2; do\n${inner}\ndone`),
    tie('script').map((inner) => `case -x in\n@*) ;;\n-x)\n${inner}\n;;\nesac`),
    tie('script').map((inner) => `(\n${inner}\n) || echo "caught $?"`),
  ),
  script: fc.array(tie('command'), { minLength: 1, maxLength: 4 }).map((commands) => commands.join('\n')),
}));

/** Scripts with nothing that rules out joining, in every layout that the shell allows. */
const { joinable } = fc.letrec((tie) => {
  const gap = fc.constantFrom('\n', '\n', " # it's; (\n", '\n\n', '\n  # \\\n', ';\n', '; ', ' \\\n\n');
  const open = fc.constantFrom('\n', ' ', ' # do\n', '\n\n');
  const around = (wrap) => fc.tuple(tie('joinable'), gap, open).map((parts) => wrap(...parts));
  return {
    command: fc.oneof(
      { maxDepth: 3 },
      {
        weight: 3,
        arbitrary: line
          .filter((text) => !/#@|\$[({]/.test(text))
          .map((text) => `printf '%s\\n' '${text.replaceAll("'", "'\\''")}'`),
      },
      {
        weight: 6,
        arbitrary: fc.constantFrom(
          ...[
            'echo "$? ${v-}"',
            'v=1',
            'true',
            'false',
            '! true',
            'exit 3',
            'v=$(false)',
            'cd /; pwd',
            'echo a\\ ',
          ],
          ...['false &&\n  echo and', 'true &&\n\n  false', 'false ||\n  # or\n  echo or', 'false |\n  true'],
          ...['for i in a \\;\ndo(echo "$i")\ndone', 'case do in\ndo ) echo do\nesac', 'true > missing/file'],
          ...['echo a \\\n  -b', 'true &\nwait', "trap 'echo bye' EXIT", 'echo do', 'echo \\;', 'echo \\\\'],
        ),
      },
      around(
        (inner, end, start) => `if${start}${inner}${end}then${start}echo yes${end}else${start}false${end}fi`,
      ),
      around((inner, end, start) => `for i in 1 2${end}do${start}${inner}${end}done`),
      around((inner, end, start) => `while${start}true${end}do${start}${inner}${end}break${end}done`),
      around(
        (inner, _, start) => `case -x in${start}@*)${start};;${start}-x)${start}${inner}\n;;${start}esac`,
      ),
      around((inner, end, start) => `(${start} ${inner}${end})`),
      around((inner, end, start) => `{${start}${inner}${end}} ||${start}echo "caught $?"`),
      around((inner, end, start) => `{${start}${inner}${end}} | cat`),
      around((inner, end, start) => `( f()${start}{${start}${inner}${end}}${end}f )`),
    ),
    joinable: fc
      .tuple(fc.array(fc.tuple(tie('command'), gap), { maxLength: 2 }), tie('command'))
      .map(([earlier, last]) => earlier.flat().join('') + last),
  };
});

/** Syntax of one shell alone, or of none, after commands that may leave before the shell reads it. */
const foreign = fc
  .tuple(
    joinable,
    fc.constantFrom('', 'exit 0\n'),
    fc.constantFrom(
      ...[
        'echo $[1 +\n2]',
        'a[1 +\n2]=x',
        'a=(b c)',
        'cat <<< a',
        'cat <(echo a)',
        'echo a |&\ncat',
        'echo @(a)',
      ],
      ...[
        '[[ ( a ) ]]',
        'function f\n{ :; }',
        'time (:)',
        'for i in a\n{ :; }',
        'for ((;0;))\ndo :; done',
        'a-b() { :; }',
      ],
      ...[
        'case a in a) ;&\nb) echo b; esac',
        'case a\na) ;; esac',
        'if :; then\nfi',
        '{\n}',
        'echo >\nfile',
        '!\n:',
      ],
    ),
  )
  .map(([before, exit, odd]) => `${before}\n${exit}${odd}\necho after`);

/** A rule whose recipe is the script, and what `sh -e` makes of it. */
async function likeTheShell({ text, raw, sh = 'sh' }, target, strategy) {
  const { stdout, status } = await inScratch((root) => shell(`${sh} -ec "$SCRIPT"`, root, { SCRIPT: text }));
  const written = recipe([`@exec > out-${target}`, ...(raw ? text : forMake(text)).split('\n')]);
  const run = `${target}-script`;
  const pragma = `#@multiline ${raw ? 'raw ' : ''}${/echo|file/.test(strategy) ? `strategy=${strategy}` : ''}`;
  const rule = `${sh === 'sh' ? '' : `${run}: SHELL = ${sh}\n`}${pragma}\n${run}:\n${written}`;
  if (strategy === 'joined') expect(compile(rule).explanations[0].strategy, text).toBe('joined');
  return {
    source: `${target}: ${run}\n\t@echo succeeded >> out-$@\n${rule}`,
    wanted: stdout + (status === 0 ? 'succeeded\n' : ''),
  };
}

property(
  'a script does what sh -e does',
  textSettings,
  fc.record({ text: script, raw: fc.boolean() }),
  likeTheShell,
);

property(
  'a script that can be joined does what sh -e does, in both forms',
  ['3.81', 'posix'].flatMap((version) => [
    [version, 'joined'],
    [version, 'echo'],
  ]),
  fc.record({ text: joinable, raw: fc.boolean() }),
  likeTheShell,
);

property(
  'a script with syntax that mkpp does not know does what its shell does',
  [['3.81', 'any form']],
  fc.record({
    text: foreign,
    raw: fc.boolean(),
    sh: fc.constantFrom(...['sh', 'bash', 'bash-3.2'].filter(which)),
  }),
  likeTheShell,
);

const word = from([...'ab,%=:@+./!-é日'.split(''), '!n', '!s', '!e', '!t', 'x'], 4).filter(Boolean);

/** How the list is used, and what each batch prints. */
const forms = {
  plain: ['@sh show $@ $(L)', (batch) => `${batch.join(' ')}\n`],
  piped: ['@sh show $@ $(L) | cat', (batch) => `${batch.join(' ')}\n`],
  mapped: ['@sh show $@ $(addprefix p ,$(L))', (batch) => `${batch.map((one) => `p ${one}`).join(' ')}\n`],
  commands: ['@: > out-$@; $(foreach w,$(L),sh show $@ $w;)', (batch) => joined(batch)],
  loop: ['@for w in $(L); do printf "%s\\n" "$$w"; done > out-$@', (batch) => joined(batch)],
  'as-file': ['@cat $(L) > out-$@', (batch) => joined(batch)],
};

property(
  'every word arrives once, in order',
  [
    ['3.81', 'foreach'],
    ['4.0', 'foreach'],
    ['4.0', 'file'],
  ],
  fc.record({
    words: fc.array(word, { maxLength: 12 }),
    size: fc.integer({ min: 1, max: 7 }),
    gap: fc.constantFrom(' ', '  ', ' \t'),
    form: fc.constantFrom(...Object.keys(forms)),
  }),
  ({ words, size, gap, form }, target, strategy) => {
    const [command, print] = forms[form];
    const count = Math.max(1, Math.ceil(words.length / size));
    const batches = Array.from({ length: count }, (_, index) =>
      words.slice(index * size, (index + 1) * size),
    );
    const pragma = `#@chunk ${size} ${form === 'as-file' ? form : ''} $(L) strategy=${strategy}`;
    return {
      source: `${target}: L = ${words.join(gap)}\n${pragma}\n${target}:\n\t${command}\n`,
      files: { show: 'name=$1; shift; printf "%s\\n" "$*" >> "out-$name"\n' },
      wanted: batches.map(print).join(''),
    };
  },
);
