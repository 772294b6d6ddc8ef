import { matchesPattern } from '../../syntax/expressions/patterns.js';
import { interpreterOf } from '../../syntax/shell/interpreters.js';
import { baseName } from '../../syntax/shell/programs.js';
import { findBare, splitWords } from '../../syntax/references.js';
import { trim } from '../../syntax/blanks.js';
import type { Rule } from '../../syntax/tree.js';
import { isPosix, mustLower, type Target } from '../../versions.js';
import { unstage } from '../../syntax/expressions/stages.js';
import { loweredNotes, perFile, perProject, type Facts } from '../source-facts.js';
import { templatesOf } from '../defines/templates.js';
import type { Value } from '../variables/variables.js';
import { remembered } from '../../syntax/maps.js';

// What runs a recipe: SHELL, .SHELLFLAGS and .ONESHELL.

export type ShellKind = 'posix' | 'foreign' | 'unknown';

const otherLanguages =
  /^(fish|t?csh|nu|pwsh|powershell|cmd|lua|tclsh|Rscript|julia|deno|bun|g?awk|sqlite3|psql)\b/;
/** Words around a shell's name in `/usr/bin/env bash -o pipefail` or `$(shell command -v bash)`. */
const filler = /^(-.*|env|shell|which|command|type|busybox|pipefail|errexit|nounset)$/;

function languageOf(shell: string): ShellKind {
  const programs = shell
    .split(/[^\w./+-]+/)
    .map(baseName)
    .filter((word) => word && !filler.test(word));
  const [first] = programs;
  if (first === undefined) return 'unknown';
  if (programs.every((program) => interpreterOf(program)?.shell)) return 'posix';
  const known = interpreterOf(first);
  return (known ? !known.shell : otherLanguages.test(first)) ? 'foreign' : 'unknown';
}

const kindsIn = perProject(({ variables }) =>
  remembered((text: string) => languageOf(variables.resolve(text))),
);

const shellKindOf = (facts: Facts, { text }: Value): ShellKind => kindsIn(facts)(text);

const settingInTemplate =
  /^[^\t#=\n][^#=\n]*?:[ \t]*(?:(?:private|override|export)[ \t]+)*(SHELL|\.SHELLFLAGS)[ \t]*(\+|:*)=[ \t]*(.*)/gm;

/** What templates set for their targets, whose names only make knows. */
const templateSettings = perProject((facts) =>
  [...templatesOf(facts).keys()].flatMap((template) =>
    facts.variables.values(template).flatMap((value) =>
      [...value.text.matchAll(settingInTemplate)].map(([line, name = '', operator, text = '']) => ({
        name,
        value: {
          ...value,
          text: text.replaceAll('$$', '$'),
          operator: operator === '+' ? ('+=' as const) : ('=' as const),
          targets: unstage(line.slice(0, findBare(line, ':'))).text,
        },
      })),
    ),
  ),
);

// make always defines SHELL and .SHELLFLAGS, so `?=` never sets them.
const settings = (facts: Facts, name: string): Value[] => [
  ...facts.variables.values(name).filter(({ operator }) => operator !== '?='),
  ...templateSettings(facts).flatMap((setting) => (setting.name === name ? setting.value : [])),
];

export const flagSettings = perFile((facts) => settings(facts, '.SHELLFLAGS'));

export const shellAssignments = perFile((facts) => settings(facts, 'SHELL'));

const shellSettings = perFile((facts) => shellAssignments(facts).filter(({ operator }) => operator !== '+='));

function covers(targets: string, rule: Rule): boolean {
  const own = splitWords(rule.targets);
  return splitWords(targets).some((pattern) => own.some((name) => matchesPattern(pattern, name)));
}

function kindAmong(facts: Facts, values: Value[]): ShellKind {
  const last = values.findLastIndex(({ conditional }) => !conditional);
  const kinds = new Set(values.slice(Math.max(last, 0)).map((value) => shellKindOf(facts, value)));
  if (last < 0 && values[1] === undefined) kinds.add('posix');
  return kinds.size === 1 ? ([...kinds][0] ?? 'posix') : 'unknown';
}

const globalShell = perFile((facts) =>
  kindAmong(
    facts,
    shellSettings(facts).filter(({ targets }) => targets === undefined),
  ),
);

const targetShells = perFile((facts) => shellSettings(facts).filter(({ targets }) => targets !== undefined));

/** The language of a rule's recipe, going by its own SHELL or else the file's. */
export function shellOf(facts: Facts, rule: Rule): ShellKind {
  const own = targetShells(facts).filter(({ targets = '' }) => covers(targets, rule));
  return own.length ? kindAmong(facts, own) : globalShell(facts);
}

/** Whether no recipe can be given, or inherit, a SHELL that might not be a POSIX shell. */
export const onlyPosixShells = perProject((facts) =>
  shellSettings(facts).every((value) => shellKindOf(facts, value) === 'posix'),
);

/** Whether the project shows a SHELL that is another language. */
export const mayBeForeign = perProject((facts) =>
  shellSettings(facts).some((value) => shellKindOf(facts, value) === 'foreign'),
);

/** The assignments that make SHELL something other than `sh`. */
export const shellChoices = perFile((facts) =>
  settings(facts, 'SHELL').filter(({ text }) => !/^(\/usr)?(\/bin\/)?sh$|^@SHELL@$/.test(trim(text))),
);

/** What .SHELLFLAGS is until the file sets it. */
export const defaultFlags = (facts: Facts): string => (facts.special.has('.POSIX') ? '-ec' : '-c');

/** The assignments that make .SHELLFLAGS something other than `-c`. */
export const flagChoices = perFile((facts) => flagSettings(facts).filter(({ text }) => trim(text) !== '-c'));

/** Whether /bin/sh must start the real shell of a lowered .ONESHELL. That line must not be traced, or read a profile. */
export const oneShellNeedsSh = perProject(
  (facts) =>
    !onlyPosixShells(facts) ||
    flagChoices(facts).some(({ text }) => /(^|\s)-[a-zA-Z]*[xvli]|xtrace|verbose|--login/.test(text)),
);

/** The assignments to .SHELLFLAGS that are global, or name a target of this rule. */
export const flagSettingsFor = (facts: Facts, rule: Rule): Value[] =>
  flagSettings(facts).filter(({ targets }) => targets === undefined || covers(targets, rule));

/** BSD make and pdpmake read neither SHELL nor .SHELLFLAGS, so there the recipe must start the shell. */
export const recipesStartShell = (facts: Facts, target: Target): boolean =>
  isPosix(target) && shellChoices(facts).length + flagChoices(facts).length > 0;

/** `maybe` is a `.ONESHELL` inside a conditional; `native` is one that is left to make. */
export type OneShell = 'no' | 'maybe' | 'native' | 'lowered';

/** Under .ONESHELL, 3.82 hands all of .SHELLFLAGS to the shell as one argument. */
export const hasSeveralFlags = perProject((facts) =>
  flagChoices(facts).some(
    ({ text, operator }) => operator === '+=' || /[ \t$]/.test(facts.variables.resolve(text)),
  ),
);

/** Under .ONESHELL, every GNU make takes `/usr/bin/env bash` for the name of one program. */
export const hasShellWithArguments = perProject((facts) =>
  settings(facts, 'SHELL').some(
    ({ text, operator }) =>
      operator === '+=' || (operator !== '!=' && splitWords(facts.variables.resolve(text)).length > 1),
  ),
);

/** POSIX shells that make does not know as such, and so gives their lines as they are. */
export const getsLinesUnstripped = perProject((facts) =>
  /\b(mksh|yash|posh)\b/.test(facts.variables.resolve(shellSettings(facts).at(-1)?.text ?? '')),
);

/** In mksh and posh printf is a program, so the system limits what it can print. */
export const mayLackPrintf = perProject((facts) =>
  shellSettings(facts).some(({ text }) => /\b(mksh|posh)\b/.test(facts.variables.resolve(text))),
);

export function oneShellOf(facts: Facts, target: Target): OneShell {
  const rules = facts.special.get('.ONESHELL');
  if (!rules) return 'no';
  if (isLowered(facts, '.ONESHELL')) return 'native';
  if (rules.every(({ conditional }) => conditional)) return 'maybe';
  return mustLower(target, hasSeveralFlags(facts) ? 'oneshell-flags' : 'oneshell') ? 'lowered' : 'native';
}

/** Lists what the recipes of an output apply, where no comment says so. */
export const loweredMarker = 'mkpp.lowered';

const isLowered = (facts: Facts, setting: keyof typeof loweredNotes): boolean =>
  facts.notes.includes(`# ${loweredNotes[setting]}`) ||
  facts.variables
    .values(loweredMarker)
    .some(({ text, file }) => file === facts.file && text.includes(setting));

/** Whether the `-e` that `.POSIX` gives the shell is in force, and would be lost on the declared make. */
export const losesErrexit = (facts: Facts, target: Target): boolean =>
  mustLower(target, 'shellflags') &&
  facts.special.has('.POSIX') &&
  !flagSettings(facts).some(({ targets, conditional }) => targets === undefined && !conditional) &&
  !isLowered(facts, '.SHELLFLAGS');

/** The assignments to SHELL and .SHELLFLAGS that some make of the target would ignore. */
export function ignoredSettings(facts: Facts, target: Target): Value[] {
  if (!mustLower(target, 'shellflags') || isLowered(facts, '.SHELLFLAGS')) return [];
  return [...flagChoices(facts), ...(isPosix(target) ? shellChoices(facts) : [])];
}
