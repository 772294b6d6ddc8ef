import { entry } from './entry.js';

/** Lowering and portability. */
export const portabilityRules = {
  'too-new': entry('portability', (what: string, version: string, target: string, instead?: string) => [
    `${what} needs GNU make ${version}, but the output is for ${target}`,
    `${instead ? `${instead}, or ` : ''}declare #@make-version ${version}`,
  ]),
  'gnu-only': entry('portability', (what: string) => [
    `${what} needs GNU make, but the output is for POSIX make`,
    'write it in POSIX make, or declare #@make-version 3.81',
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
};
