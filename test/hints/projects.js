const script = 'a:\n\t@cd /usr\n\tpwd\n';
const top = '.ONESHELL:\ninclude rules.mk\n';
const both = { 'Makefile.in': top, 'rules.mk.in': script };
const chain = Object.fromEntries(
  Array.from({ length: 1001 }, (_, index) => [`${index}.mk.in`, `-include ${index + 1}.mk\n`]),
);
const flat = Object.fromEntries(Object.keys(chain).map((name) => [name, 'N += x\n']));
const many = Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`${index}.mk.in`, 'N += x\n']));
const count = 'a: ; @echo $(words $(N))\n';
const starting = {
  'Makefile.in': '#@make-version 3.81\nall:\n\t@$(MAKE) --no-print-directory -C sub\n',
  'sub/Makefile.in': `.ONESHELL:\n${script}`,
};
const for381 = { version: '3.81', stdout: '/usr\n' };

const noted = '#@assume plain-values\ninclude notes.mk\n#@multiline\nall:\n\t@echo $(NOTE)\n\techo done\n';

export default [
  {
    ruleId: 'unplain-value',
    faulty: { 'Makefile.in': noted, 'notes.mk': 'NOTE = fixes \\#12\n' },
    hint: /make notes\.mk a source/,
    fixed: { 'Makefile.in': noted, 'notes.mk.in': 'NOTE = fixes \\#12\n' },
    stdout: 'fixes\ndone\n',
  },
  {
    ...for381,
    ruleId: 'unreached-include',
    faulty: both,
    named: ['Makefile.in'],
    hint: /^run: mkpp --make-version 3\.81 --write Makefile\.in rules\.mk\.in$/,
    fixed: both,
  },
  {
    ...for381,
    ruleId: 'unreached-include',
    faulty: { 'Makefile.in': top, 'rules.mk.in': script.replace('/usr', '@prefix@') },
    named: ['Makefile.in'],
    hint: /rename it to rules\.mk\.in\.in and run: mkpp .*--write Makefile\.in rules\.mk\.in\.in$/,
    fixed: { 'Makefile.in': top, 'rules.mk.in.in': script.replace('/usr', '@prefix@') },
    run: 'sed s,@prefix@,/usr, rules.mk.in > rules.mk; make',
  },
  {
    ...for381,
    ruleId: 'missing-input',
    faulty: both,
    named: ['Makefile.in', 'mk/rules.mk.in'],
    hint: /the path that the reader knows/,
    fixed: both,
  },
  {
    ...for381,
    ruleId: 'unreached-include',
    faulty: { 'Makefile.in': top, 'rules.mk': script },
    hint: /rename it to rules\.mk\.in and run: mkpp .*--write Makefile\.in rules\.mk\.in/,
    fixed: both,
  },
  {
    ...for381,
    ruleId: 'unreached-include',
    faulty: { ...both, 'Makefile.in': '.ONESHELL:\ninclude $(shell echo rules).mk\n' },
    hint: /write the name out/,
    fixed: both,
  },
  {
    ...for381,
    ruleId: 'unreached-include',
    faulty: `.ONESHELL:\n-include $(LOCAL)\n${script}`,
    hint: /#@allow unreached-include/,
    fixed: `.ONESHELL:\n#@allow unreached-include\n-include $(LOCAL)\n${script}`,
  },
  {
    ...for381,
    ruleId: 'included-setting',
    faulty: { 'Makefile.in': `include common.mk\n${script}`, 'common.mk': '.ONESHELL:\n' },
    hint: /rename it to common\.mk\.in/,
    fixed: { 'Makefile.in': `include common.mk\n${script}`, 'common.mk.in': '.ONESHELL:\n' },
  },
  {
    ...for381,
    ruleId: 'uncertain-setting',
    faulty: {
      'Makefile.in': `ifndef X\ninclude common.mk\nendif\n${script}`,
      'common.mk.in': '.ONESHELL:\n',
    },
    hint: /set \.ONESHELL outside the conditional/,
    fixed: {
      'Makefile.in': `.ONESHELL:\nifndef X\ninclude common.mk\nendif\n${script}`,
      'common.mk.in': '.ONESHELL:\n',
    },
  },
  {
    ...for381,
    ruleId: 'uncertain-setting',
    faulty: { ...both, 'other.mk.in': 'include rules.mk\n' },
    hint: /set \.ONESHELL in rules\.mk\.in itself/,
    fixed: { ...both, 'other.mk.in': 'include rules.mk\n', 'rules.mk.in': `.ONESHELL:\n${script}` },
    run: 'make && make -f other.mk',
    stdout: '/usr\n/usr\n',
  },
  {
    ruleId: 'unreached-include',
    faulty: starting,
    named: ['Makefile.in'],
    hint: /^run: mkpp --write Makefile\.in sub\/Makefile\.in$/,
    fixed: starting,
    stdout: '/usr\n',
  },
  {
    ruleId: 'missing-version',
    faulty: { 'Makefile.in': '#@make-version 3.81\n', 'other.mk.in': `.ONESHELL:\n${script}` },
    hint: /put #@make-version 3\.81 at the top/,
    fixed: {
      'Makefile.in': '#@make-version 3.81\n',
      'other.mk.in': `#@make-version 3.81\n.ONESHELL:\n${script}`,
    },
    run: 'make -f other.mk',
    stdout: '/usr\n',
  },
  {
    ruleId: 'conflicting-version',
    faulty: { 'Makefile.in': `#@make-version 3.81\n${top}`, 'rules.mk.in': `#@make-version 4.0\n${script}` },
    hint: /remove this line/,
    fixed: { 'Makefile.in': `#@make-version 3.81\n${top}`, 'rules.mk.in': script },
    stdout: '/usr\n',
  },
  {
    ruleId: 'too-many-includes',
    faulty: { 'Makefile.in': `include 0.mk\n${count}`, ...chain },
    hint: /side by side/,
    fixed: { 'Makefile.in': `include *.mk\n${count}`, ...flat },
    stdout: '1001\n',
  },
  {
    ruleId: 'too-many-includes',
    faulty: { 'Makefile.in': `include *.mk\n${count}`, ...many },
    hint: /join some of them/,
    fixed: { 'Makefile.in': `include *.mk\n${count}`, 'all.mk.in': Object.values(many).join('') },
    stdout: '10000\n',
  },
  {
    version: '3.81',
    ruleId: 'inexact-lowering',
    faulty: '.RECIPEPREFIX = >\ndefine NL\n\n\nendef\n$(eval a:$(NL)$(.RECIPEPREFIX)@echo a)\n',
    hint: /write the rule in a define/,
    fixed: '.RECIPEPREFIX = >\ndefine rule\na:\n$(.RECIPEPREFIX)@echo a\nendef\n$(eval $(rule))\n',
    stdout: 'a\n',
  },
  ...[
    ['cannot-lower', '.RECIPEPREFIX := $(shell echo ">")\n'],
    ['inexact-lowering', 'ifndef X\n.RECIPEPREFIX = >\nendif\n'],
  ].map(([ruleId, setting]) => ({
    version: '3.81',
    ruleId,
    faulty: `${setting}a:\n> @echo a\n`,
    hint: /assign one plain character/,
    fixed: '.RECIPEPREFIX = >\na:\n> @echo a\n',
    stdout: 'a\n',
  })),
  {
    version: '3.81',
    ruleId: 'uncertain-setting',
    faulty: {
      'Makefile.in': 'ifndef X\ninclude p.mk\nendif\na:\n> @echo a\n',
      'p.mk.in': '.RECIPEPREFIX = >\n',
    },
    hint: /set \.RECIPEPREFIX outside the conditional/,
    fixed: {
      'Makefile.in': '.RECIPEPREFIX = >\nifndef X\ninclude p.mk\nendif\na:\n> @echo a\n',
      'p.mk.in': '.RECIPEPREFIX = >\n',
    },
    stdout: 'a\n',
  },
  ...[
    ['empty-input', '', /keep the source as Makefile\.in/],
    ['binary-input', 'a\0', /name the source file/],
  ].map(([ruleId, faulty, hint]) => ({ ruleId, faulty, hint, fixed: 'a: ; @echo a\n', stdout: 'a\n' })),
  {
    ruleId: 'input-too-large',
    get faulty() {
      return `${count}${'#'.repeat(2 ** 26)}\n`;
    },
    hint: /files of their own, and include them/,
    fixed: { 'Makefile.in': `${count}include list.mk\n`, 'list.mk': 'N = a b\n' },
    stdout: '2\n',
  },
  {
    ruleId: 'nesting-too-deep',
    faulty: `N = ${'$(strip '.repeat(1200)}a${')'.repeat(1200)}\n${count}`,
    hint: /names of their own/,
    fixed: `M = ${'$(strip '.repeat(600)}a${')'.repeat(600)}\nN = ${'$(strip '.repeat(600)}$M${')'.repeat(600)}\n${count}`,
    stdout: '1\n',
  },
];
