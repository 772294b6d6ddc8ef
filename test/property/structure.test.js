// Each lowering of a rule or a variable, against its source on the newest GNU make. The cases of one Makefile
// differ in the prefix of their names, written `§` here, and share each run of make.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generate, referee } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, isAtLeast } from '../support/tools.js';
import { holdsInGroups } from './batch.js';
import { forMake, line } from './text.js';

const canJudge = referee && isAtLeast(referee.version, '4.4.1');

const pick = (...choices) => fc.constantFrom(...choices);

const named = (text, index) => text.replaceAll('§', `c${index}_`).replaceAll('→', '\t');

/** Starting make is the slow part, so each Makefile goes to the oldest make and to one of the others in turn. */
function makesInTurn() {
  let turn = 0;
  return () => [gnuMakes[0], gnuMakes.at(-1 - (turn++ % Math.max(1, gnuMakes.length - 1)))];
}

/** `build` turns a case into parts of text, and `script` gets each part joined over all the cases. */
function agrees(name, arbitrary, build, script, preamble = '') {
  const nextMakes = makesInTurn();
  test.concurrent.runIf(canJudge)(name, () =>
    holdsInGroups(arbitrary, 20, async (cases) => {
      const built = cases.map(build);
      const all = (part) => built.map((one, index) => named(one[part], index)).join(' ');
      const source = preamble + built.map((one, index) => named(one.source, index)).join('');
      const run = (make, Makefile) => runMake(make, { Makefile }, script(all), { keepFiles: true });
      const wanted = await run(referee, source);
      expect(wanted.stdout, wanted.stderr).toMatch(/c\d_/);
      const Makefile = generate(source, '3.81');
      for (const make of nextMakes()) {
        const seen = await run(make, Makefile);
        built.forEach((one, index) => {
          const share = ({ stdout }) =>
            stdout.split('\n').filter((text) => text.includes(named('§', index)) || /^[a-z]+$/.test(text));
          const [got, expected] = [seen, wanted].map((result) => share(result).join(' ¶ '));
          expect(got, `${make.label}: ${JSON.stringify(one)}\n${seen.stderr}`).toBe(expected);
        });
        expect({ ...seen.files, Makefile: '' }, make.label).toEqual({ ...wanted.files, Makefile: '' });
      }
    }),
  );
}

/** How old a file is when make starts; 0 if it is missing. */
const age = pick(0, 1, 3, 3);
const aged = (files, ages) =>
  Object.fromEntries(
    [1, 2, 3].map((year) => [`year${year}`, files.filter((_, at) => ages[at] === year).join(' ')]),
  );
const reset = (all) =>
  `rm -f c[0-9]*; ${[1, 2, 3].map((year) => `touch -t 200${year}01010000 clock ${all(`year${year}`)}`).join('; ')}`;

/** What make says of its own differs between versions. */
const quietly = (command) => `${command} 2>/dev/null | grep -v '^make'`;

/** A dry run, a build, a build with nothing to do, a rebuild, and the first build again under -j. */
const builds = (all) =>
  [
    reset(all),
    `${quietly(`make -nk ${all('goals')}`)} | grep ran | sed 's/ *$//' | sort`,
    quietly(`make -sk ${all('goals')}`),
    `echo again; ${quietly(`make -sk ${all('goals')}`)}`,
    `echo rebuild; find . -name 'c[0-9]*' -exec touch -t 200401010000 {} +; rm -f ${all('lost')}`,
    quietly(`make -sk ${all('goals')}`),
    `echo jobs; ${reset(all)}`,
    `${quietly(`make -sk -j4 ASKED= ${all('goals')}`)} | sort`,
  ].join('\n');

const group = fc.record({
  members: pick(['§a', '§b'], ['§b', '§a'], ['§a', '§b', '§c']),
  ages: fc.array(age, { minLength: 7, maxLength: 7 }),
  prerequisites: pick('', '§p', '§p §q', '§q §p §q', '§p | §q'),
  computed: fc.boolean(),
  more: pick('', '§b: | §r\n', '§a: §r\n', '§a §b §c: V += all\n', '§b: V += b\n'),
  ending: pick('', '', '', '; false'),
  goals: fc.shuffledSubarray(['§a', '§b', '§use-a', '§use-b'], { minLength: 1 }),
  lost: pick('§a', '§b', '§q'),
  lists: fc.boolean(),
  // A line that holds $(MAKE) runs under -n.
  word: line.filter((text) => !text.includes('MAKE')),
});

agrees(
  'a lowered group is built as its source is',
  group,
  ({ members, ages, prerequisites, computed, more, ending, goals, lost, lists, word }) => {
    // A recipe that lists its prerequisites is refused if one member has more than the others.
    const listed = lists && more !== '§a: §r\n';
    const shown = `${listed ? '$^ / $+ / $? / ' : ''}${prerequisites ? '$<' : ''} $(ASKED)`;
    return {
      source: `§ALL = ${members.join(' ')}
§use-a §use-b: §use-%: §%
→echo $@; : > $@
${more}${computed ? '$(§ALL)' : members.join(' ')} &: ${prerequisites}
→: ran; echo § ${shown}${ending}
→@printf '%s\\n' '§${forMake(word).replaceAll("'", "'\\''")}' \\
→  > §a; for f in $(filter-out §a,$(§ALL)); do : > $$f; done
§q §r:
→echo $@; : > $@
`,
      ...aged(['§a', '§b', '§c', '§q', '§r', '§use-a', '§use-b', '§p'], [...ages, 2]),
      goals: goals.join(' '),
      lost,
    };
  },
  builds,
  'ASKED = $@ $(@F) $(strip $(V))\n',
);

const extra = fc.record({
  own: pick('', '§p', '§p §q', '§q §p §q', '§p | §q'),
  extras: pick('§x', '§x §p', './§x §q', '$(§TOOL)', '§phony'),
  operator: pick('=', ':=', '+='),
  head: pick('§t.out:', '§%.out:', '§t.out: §%.out:'),
  ages: fc.array(age, { minLength: 3, maxLength: 3 }),
  below: fc.boolean(),
  lost: pick('§x', '§q', '§t.out'),
});

const extraCase = ({ own, extras, operator, head, ages, below, lost }, global) => {
  const setting = global ? '' : `§t.out: .EXTRA_PREREQS ${operator} ${extras}\n`;
  const rule = `${head} ${own}\n→: ran; echo $@ $(SHOW) / $(^F) / $\{^:%=-%}; : > $@\n`;
  return {
    source: `${global && below ? '§t.out: OWN = 1\n' : ''}§TOOL = §x
${below ? rule + setting : setting + rule}§q §x:
→echo $@; : > $@
.PHONY: §phony
§phony: ; @echo $@
`,
    ...aged(['§t.out', '§q', '§x', '§p'], [...ages, 2]),
    goals: '§t.out',
    lost,
  };
};

const show = 'SHOW = $< / $^ / $+ / $?\n';
const sorted = (all) => builds(all).replace(/grep -v '\^make'$/gm, '$& | sort');

agrees(
  "a target's .EXTRA_PREREQS count as in the source",
  extra,
  (one) => extraCase(one, false),
  sorted,
  show,
);

agrees(
  'the global .EXTRA_PREREQS count as in the source',
  extra,
  (one) => extraCase(one, true),
  (all) => `touch -t 200201010000 tool\n${sorted(all)}`,
  `${show}.EXTRA_PREREQS = tool\n`,
);

const value = fc.oneof(
  pick('one', 'two words', 'for-$@', '$(§G)', 'a,b)'),
  // 4.0 misreads some bytes beyond ASCII in a target's variable.
  line.map((text) => `<${forMake(text).replace(/[#;\\]|[^ -~]/g, '')}>`),
);

const privately = fc.record({
  global: pick('', '§V = global\n', '§V := simple\n', 'export §V = shared\n'),
  // One entry for each of three targets, of which each needs the next.
  levels: fc.array(
    fc.record({
      modifiers: pick('', 'private', 'private', 'private export', 'override private'),
      lines: fc.array(fc.tuple(pick('=', ':=', '+=', '+='), value), { maxLength: 2 }),
    }),
    { minLength: 3, maxLength: 3 },
  ),
  pattern: fc.boolean(),
  goal: pick('§0.x', '§0.x', '§1.x'),
});

agrees(
  'a private variable reaches the recipes that it reaches in the source',
  privately,
  ({ global, levels, pattern, goal }) => {
    const settings = levels.flatMap(({ modifiers, lines }, at) =>
      lines.map(([operator, text]) => `§${at}.x: ${modifiers} §V ${operator} ${text}\n`),
    );
    // Before 4.4 a target's variable is not exported just because the global one is, or an inherited one.
    const exported = '$(if $(ENV),echo "$@ $$§V",:)';
    const shown = levels.every(({ modifiers }) => modifiers.includes('private')) ? exported : ':';
    return {
      source: `§G = early\n${global}${settings.join('')}§G = late
§0.x: §1.x
§1.x: §2.x
${pattern ? '§%.x' : '§0.x §1.x §2.x'}:
→$(info $@ [$(§V)])${shown}
`,
      goals: goal,
      commandLine: '§V=given',
    };
  },
  (all) =>
    [
      `make -s ENV=1 ${all('goals')}`,
      `make -n ${all('goals')}`,
      `make -s -j4 ${all('goals')} | sort`,
      `make -s ${all('goals')} ${all('commandLine')}`,
    ].join('\n'),
);

const statement = pick(
  ...['undefine §V', 'undefine §V', 'undefine $(§NAME)', 'override undefine §V'],
  ...['§V = a', '§V := b', '§V =', '§V ?= c', '§V ?= d', 'override §V = e', 'export §V = f'],
  ...['undefine §V\n§V += g', 'define §V ?=\nh\nendef', 'unexport §V = i'],
  'ifdef §V\n$(info §set)\nendif',
  '$(info §$(filter undefined,$(origin §V)) $(flavor §V) [$(§V)])',
);

agrees(
  'a variable is undefined as in the source',
  fc.array(statement, { minLength: 1, maxLength: 6 }),
  (lines) => ({
    source: `§NAME = §V\n${lines.join('\n')}\n§all: ; @echo "§[$(§V)] [$\${§V-unset}]"\n`,
    goals: '§all',
    settings: '§V=outer',
  }),
  (all) =>
    [
      `make ${all('goals')}`,
      `${all('settings')} make ${all('goals')}`,
      // 4.4.1 reads the command line again before it runs a recipe, and so forgets an `override undefine`.
      `make -n ${all('goals')} ${all('settings')} | grep -v echo`,
    ].join('\n'),
);

agrees(
  'define with an operator assigns as in the source',
  fc.array(
    fc.tuple(pick('', 'override '), pick('=', ':=', '+=', '+=', '?='), pick('a', '$(§G)', "b,)\n'c' # d")),
    {
      maxLength: 4,
    },
  ),
  (defines) => ({
    source: `§G = early\n${defines
      .map(([modifier, operator, body]) => `${modifier}define §V ${operator}\n${body}\nendef\n`)
      .join('')}§G = late\n§all: ; @:$(info §[$(§V)] $(flavor §V))\n`,
    goals: '§all',
    settings: '§V=outer',
  }),
  (all) => `make ${all('goals')}; make ${all('goals')} ${all('settings')}`,
);
