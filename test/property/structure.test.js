// Each lowering of a rule or a variable, against its source on the newest GNU make.
import fc from 'fast-check';
import { age, aged, agrees, builds, pick, place, spelling } from './agreement.js';
import { forMake, line } from './text.js';

const group = fc.record({
  members: pick(['a', 'b'], ['b', 'a'], ['a', 'b', 'c']),
  ages: fc.array(age, { minLength: 8, maxLength: 8 }),
  prerequisites: pick('', '§p', '§p §q', '§q §p §q', '§p | §q'),
  computed: fc.boolean(),
  spelling,
  place,
  more: pick(
    ...['', '¤§b: | §r\n', '¤§a: §r\n', '$(§LAST): §r\n', '¤§a ¤§b ¤§c: V += all\n', '¤§b: V += b\n'],
    '¤§a ¤§b ¤§c: private V = own\n',
  ),
  users: pick('source', 'plain', 'dependencies'),
  listed: fc.boolean(),
  ending: pick('', '', '', '; false'),
  goals: fc.shuffledSubarray(['a', 'b', 'use-a', 'use-b'], { minLength: 1 }),
  lost: pick('a', 'b', 'q'),
  lists: pick('', '$^ / $+ / $? / ', '$(LISTS) / '),
  // A line that holds $(MAKE) runs under -n.
  word: line.filter((text) => !text.includes('MAKE')),
});

function groupCase(one) {
  const { members, ages, prerequisites, computed, spelling, more, users, ending, goals, lost, word } = one;
  const { written, real } = spelling;
  const place = real ? '' : one.place;
  const pathOf = (name) => (/^[abc]$/.test(name) ? `${real}§${name}` : `§${name}`);
  // A recipe that lists its prerequisites is refused if one member has more than the others.
  // If only make can tell, the lists are those of the member whose turn comes first, and under -j that is open on any make.
  const serial = more === '$(§LAST): §r\n' && one.lists ? `$(if $(ASKED),${one.lists})` : one.lists;
  const lists = more === '¤§a: §r\n' ? '' : serial;
  const all = members.map((name) => `¤§${name}`).join(' ');
  const uses = `§use-a: ¤§a\n§use-b: ¤§b\n`;
  const parts = {
    source: `§ALL = ${all}
§LAST := $(subst x,b,¤§x)
${place === 'v/' ? 'vpath §% none:v\n' : ''}§use-a §use-b:
→@echo $@; : > $@
${users === 'source' ? uses : ''}${more}${computed ? '$(§ALL)' : all} &: ${prerequisites}
→: ran; echo § ${lists}${prerequisites ? '$<' : ''} $(ASKED) "$$NOW"${ending}
→@printf '%s\\n' '§${forMake(word).replaceAll("'", "'\\''")}' \\
→  > ${pathOf('a')}; for f in ${members
      .filter((name) => name !== 'a')
      .map(pathOf)
      .join(' ')}; do : > "$$f"; done
§q §r:
→@echo $@; : > $@
`,
    plain: users === 'plain' ? uses : '',
    dependencies: (users === 'dependencies' ? uses : '') + (one.listed && !lists ? `${all}: §h\n§h:\n` : ''),
  };
  return {
    ...Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, text.replaceAll('¤', written)])),
    ...aged(
      [...['a', 'b', 'c'].map((name) => place + pathOf(name)), '§q', '§r', '§use-a', '§use-b', '§p', '§h'],
      [...ages.slice(0, 7), 2, ages[7] || 2],
    ),
    goals: goals.map(pathOf).join(' '),
    lost: pathOf(lost),
  };
}

const searching = 'VPATH = src\nHERE := $(dir $(lastword $(MAKEFILE_LIST)))\n';

const listing = `${searching}LISTS = $^ / $(?F)\n`;

agrees('a lowered group is built as its source is', group, groupCase, builds, {
  preamble: `${listing}ASKED = $@ $(@F) $(strip $(V))\nexport NOW = $(if $(ASKED),$@)\n`,
});

// `$@`, or a prerequisite of only one member, draws a warning here.
// Under -k, 3.82 forgets that any secondary file has failed.
const even = group.filter(({ more, ending }) => !more.includes('§r') && !ending);

agrees('a lowered group is built when its source is, under a bare .SECONDARY', even, groupCase, builds, {
  preamble: `.SECONDARY:\n${listing}`,
});

const extra = fc.record({
  own: pick('', '§p', '§p §q', '§q §p §q', '§p | §q'),
  extras: pick('§x', '§x §p', './§x §q', '$(§TOOL)', '$(§LATE)', '$(HERE)/§x', '~/§y', 's\\ d/§z', '§phony'),
  operator: pick('=', ':=', '+='),
  earlier: pick('', '', '§q'),
  head: pick('§t.out:', '§%.out:', '§t.out: §%.out:', '$(§NAME):', '§t.out::'),
  dot: pick('', './', './/'),
  place,
  ages: fc.array(age, { minLength: 3, maxLength: 3 }),
  below: fc.boolean(),
  listed: fc.boolean(),
  lost: pick('§x', '§q', '§t.out'),
});

function extraCase(one, global) {
  const { own, extras, operator, earlier, dot, place, ages, below, listed, lost } = one;
  // One target's extra prerequisites are refused for a :: rule.
  const head = global ? one.head : one.head.replace('::', ':');
  const set = (how, files) => (files && !global ? `${dot}§t.out: .EXTRA_PREREQS ${how} ${files}\n` : '');
  const setting = set('=', earlier) + set(operator, extras);
  const rule = `${head} ${own}\n→: ran; echo $@ $(SHOW) / $(^F) / $\{^:%=-%}; : > $@\n`;
  return {
    source: `${global && below ? `${dot}§t.out: OWN = 1\n` : ''}§TOOL = §x
§NAME = ${dot}§t.out
${place === 'v/' ? 'vpath §% v\n' : ''}${below ? rule + setting : setting + rule}§q §x:
→@echo $@; : > $@
.PHONY: §phony
§phony: ; @echo $@
`,
    plain: '§LATE = §x\n',
    dependencies: listed && own && !head.includes('::') ? '§t.out: §p\n' : '',
    ...aged([`${place}§t.out`, '§q', `${place}§x`, '§p', 'home/§y', "'s d'/§z"], [...ages, 2, 2, 2]),
    goals: '§t.out',
    lost,
  };
}

const show = `${searching}SHOW = $< / $^ / $+ / $?\n`;
const sorted = (all) => builds(all).replace(/grep -v '\^make'$/gm, '$& | sort');

agrees("a target's .EXTRA_PREREQS count as in the source", extra, (one) => extraCase(one, false), sorted, {
  preamble: show,
});

agrees(
  'the global .EXTRA_PREREQS count as in the source',
  extra,
  (one) => extraCase(one, true),
  (all) => `touch -t 200201010000 tool\n${sorted(all)}`,
  { preamble: `${show}.EXTRA_PREREQS = $(HERE)/tool\n` },
);

const value = fc.oneof(
  pick('one', 'two words', 'for-$@', '$(§G)', 'a,b)'),
  // 4.0 misreads some bytes beyond ASCII in a target's variable.
  line.map((text) => `<${forMake(text).replace(/[#;\\]|[^ -~]/g, '')}>`),
);

const privately = (globals, modifiers) =>
  fc.record({
    global: pick(...globals),
    // One entry for each of three targets, of which each needs the next.
    levels: fc.array(
      fc.record({
        modifiers: pick(...modifiers),
        lines: fc.array(fc.tuple(pick('=', ':=', '+=', '+='), value), { maxLength: 2 }),
      }),
      { minLength: 3, maxLength: 3 },
    ),
    form: pick('pattern', 'list', 'twice', 'twice'),
    spelling,
    place,
    linked: pick('source', 'plain', 'dependencies'),
    goal: pick(0, 0, 1),
  });

function privateCase({ global, levels, form, spelling: { written, real }, place, linked, goal }) {
  const [first, second, third] = [0, 1, 2].map((at) => `${written}§${at}.x`);
  const settings = levels.flatMap(({ modifiers, lines }, at) =>
    lines.map(([operator, text]) => `${written}§${at}.x: ${modifiers} §V ${operator} ${text}\n`),
  );
  // Before 4.4 a target's variable is not exported just because the global one is, or an inherited one.
  const exported = '$(if $(ENV),echo "$@ $$§V",:)';
  const shown = levels.every(({ modifiers }) => modifiers.includes('private')) ? exported : ':';
  const recipe = `→$(info $@ [$(§V)])${shown}\n`;
  const parts = { source: '', plain: '', dependencies: '' };
  // An exported one draws a warning there, and make 3 takes the :: after an escaped space for one colon.
  if (form === 'twice' && !written.includes(' ') && !/export/.test(global + settings.join('')))
    parts.source = `${first}:: §new\n${recipe}${first}:: ${second} §new\n${recipe}${second}: ${third}\n${second} ${third}: §new\n${recipe}`;
  else {
    parts.source = `${form === 'pattern' ? '§%.x' : `${first} ${second} ${third}`}: §new\n${recipe}`;
    parts[linked] += `${first}: ${second}\n${second}: ${third}\n`;
  }
  const search = place === 'v/' ? 'vpath §%.x v\n' : '';
  return {
    ...parts,
    source: `§G = early\n${search}${global}${settings.join('')}§G = late\n.PHONY: §new\n${parts.source}`,
    stale: real || !place ? '' : [0, 1, 2].map((at) => `${place}§${at}.x`).join(' '),
    goals: `${real}§${goal}.x`,
    commandLine: '§V=given',
  };
}

const privateRuns = (all) =>
  [
    `touch clock ${all('stale')}`,
    `make -s ENV=1 ${all('goals')}`,
    `make -n ${all('goals')}`,
    `make -s -j4 ${all('goals')} | sort`,
    `make -s -f outer.mk GOALS="${all('goals')}" ENV=1`,
    `make -s ${all('goals')} ${all('commandLine')}`,
  ].join('\n');

agrees(
  'a private variable reaches the recipes that it reaches in the source',
  privately(
    ['', '§V = global\n', '§V := simple\n', 'export §V = shared\n'],
    ['', 'private', 'private', 'private export', 'override private'],
  ),
  privateCase,
  privateRuns,
  { preamble: searching },
);

agrees(
  'an exported private variable stays out of the environment of the prerequisites',
  privately(['export §V = shared\n', '§V := simple\nexport §V\n'], ['private', 'private export']),
  privateCase,
  privateRuns,
  { preamble: searching, declaresEach: true },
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
