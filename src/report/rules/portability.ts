import { olderVersionPatterns } from '../../versions.js';
import { entry } from './entry.js';

/** Lowering and portability. */
export const portabilityRules = {
  'too-new': entry(
    'portability',
    (what: string, version: string, target: string, instead?: string, loweredFor?: string) => [
      `${what} needs GNU make ${version}, but the output is for ${target}`,
      `${instead ? `${instead}; or ` : ''}declare #@make-version ${loweredFor ?? version}`,
    ],
  ),
  'gnu-only': entry('portability', (what: string, instead?: string) => [
    `${what} needs GNU make, but the output is for POSIX make`,
    `${instead ? `${instead}; or ` : ''}declare #@make-version 3.81`,
  ]),
  'cannot-lower': entry('portability', (what: string, why: string, fix: string) => [
    `${what} cannot be lowered: ${why}`,
    fix,
  ]),
  'inexact-lowering': entry('warning', (what: string, why: string, fix: string) => [
    `${what} cannot be lowered exactly: ${why}`,
    fix,
  ]),
  'heredoc-without-pragma': entry('warning', (effect: string) => [
    `this here-document has no pragma, so ${effect}`,
    'put #@heredoc above it',
  ]),
  'hash-in-function': entry('warning', () => [
    'a \\# inside a function call gives # before GNU make 4.3, and keeps its backslash since',
    'set `hash := \\#` and write $(hash)',
  ]),
  // `plain` names the file of the later line, where the warning stands at its include.
  'pattern-order': entry('warning', (specific: string, general: string, place: string, plain?: string) => [
    `GNU make 3.81 takes the first pattern rule that fits, \`${general}\` on ${place}; later makes take \`${specific}\`${plain ? ` in ${plain}` : ''}, whose stem is shorter`,
    `move ${plain ? `that rule of ${plain}` : 'this rule'} above ${place}`,
  ]),
  'pattern-variable-order': entry(
    'warning',
    (name: string, general: string, specific: string, place: string, plain?: string) => [
      `GNU make 3.81 sets ${name} for \`${general}\`${plain ? ` in ${plain}` : ''} after \`${specific}\` on ${place}, in the order written; later makes apply the shorter stem last`,
      `move ${plain ? `that line of ${plain}` : 'this line'} above ${place}`,
    ],
  ),
  'appended-space': entry('warning', (name: string) => [
    `this += makes ${name} one space before GNU make 4.3, and leaves it empty since`,
    `for a space, set \`empty :=\` and write ${name} := $(empty) $(empty)`,
  ]),
  'lazy-exports': entry('warning', (names: string[]) => [
    `${names.length} exported variables run $(shell …) whenever they are expanded (${names.slice(0, 8).join(', ')}${names.length > 8 ? ' …' : ''}); from GNU make 4.4 on each call expands the others, so the shells multiply`,
    `assign each with :=, or follow its ?= with a line such as ${names[0] ?? ''} := $(${names[0] ?? ''})`,
  ]),
  'letter-in-makeflags': entry('warning', (letter: string) => [
    `this finds any ${letter} in MAKEFLAGS, which from GNU make 4.4 on always holds the command line's variables too`,
    `search the short options alone: $(findstring ${letter},$(filter-out --% -I% -O%,$(filter -%,$(MFLAGS))))`,
  ]),
  'suffix-prerequisites': entry('warning', (target: string, isPosix: boolean) => [
    isPosix
      ? `under .POSIX, \`${target}\` with prerequisites is no suffix rule from GNU make 4.3 on; older makes ignore the prerequisites`
      : `GNU make ignores the prerequisites of the suffix rule \`${target}\`, and from 4.3 on warns of them at every run`,
    'take them off this line, and give them to the files that it builds: main.o util.o: config.h',
  ]),
  'escaped-colon': entry('warning', (name: string) => [
    `before GNU make 4.0 a \\: in the prerequisite \`${name}\` keeps its backslash, so it does not name the target with a colon`,
    'give that target a name with no colon and depend on that; a rule such as `db\\:seed: db-seed` keeps the old name for the command line',
  ]),
  'slash-in-target': entry('warning', (name: string, isPattern: boolean) =>
    isPattern
      ? [
          `GNU make 3.81 takes the final slash off names, so \`${name}\` does not match what it does on later makes`,
          `write ${name}. here, and end each prerequisite that it builds in /. too`,
        ]
      : [
          `GNU make 3.81 takes the final slash off \`${name}\`, so there it and $@ are \`${name.slice(0, -1)}\``,
          `write ${name}. here and wherever it is a prerequisite, and $(@D)/ for $@ in the recipe`,
        ],
  ),
  'first-prerequisite': entry('warning', (holder: string | undefined) => [
    `$<${holder ? `, which ${holder} reads,` : ''} is empty on BSD make outside an inference rule, and mkpp cannot put the file's name in its place`,
    "write the file's name in the recipe; or declare #@make-version 3.81",
  ]),
  'unreleased-version': entry('warning', (version: string, likely: string) => [
    `mkpp knows no GNU make ${version}; did you mean ${likely}?`,
    `declare ${likely}, or whichever release is the oldest that must run the output`,
  ]),
  'apple-make': entry('warning', (effect: string, fix: string) => [`Apple's make 3.81 ${effect}`, fix]),
  'newer-option': entry('warning', (option: string, version: string, target: string, isIgnored: boolean) => [
    `the option ${option} needs GNU make ${version}, so ${target} ${isIgnored ? 'goes without it' : 'stops at it'}`,
    `add it only inside ifeq ($(filter ${olderVersionPatterns(version).join(' ')},$(MAKE_VERSION)),), so that older makes go without; or declare #@make-version ${version}`,
  ]),
  'shell-reads-export': entry('warning', (name: string) => [
    `this command reads ${name} from the environment, where the Makefile's exported value is only from GNU make 4.4 on`,
    `start the command with export ${name}='$(${name})';`,
  ]),
  'version-guard': entry('warning', (target: string, line: number) => [
    `this version test stops ${target}, which the output is for, at the $(error …) on line ${line}`,
    'remove the test, or declare the #@make-version that it asks for',
  ]),
  'spaces-in-recipe': entry('warning', (prefix: string) => [
    `this line starts with spaces, so make does not take it for part of the recipe, which needs ${prefix}`,
    `start the line with ${prefix}`,
  ]),
};
