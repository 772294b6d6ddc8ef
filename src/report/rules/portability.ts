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
    'a # inside a function call means one thing before GNU make 4.3 and another since',
    'set `hash := \\#` and write $(hash)',
  ]),
  'pattern-order': entry('warning', (specific: string, general: string, line: number) => [
    `GNU make 3.81 takes the first pattern rule that fits, \`${general}\` on line ${line}; later makes take \`${specific}\`, whose stem is shorter`,
    `move this rule above line ${line}`,
  ]),
  'pattern-variable-order': entry(
    'warning',
    (name: string, general: string, specific: string, line: number) => [
      `GNU make 3.81 sets ${name} for \`${general}\` after \`${specific}\` on line ${line}, in the order written; later makes apply the shorter stem last`,
      `move this line above line ${line}`,
    ],
  ),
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
