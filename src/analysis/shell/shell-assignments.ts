import type { Assignment } from '../../syntax/tree.js';

/** Before 4.3, make runs these without a shell unless the line has shell syntax, and cannot find them. */
const builtin = /^(command|type|hash|alias|getopts|ulimit|unset)\s[^;&|<>#]*$/;

/** The command, with shell syntax if it needs the shell. */
export const throughShell = (command: string): string => (builtin.test(command) ? `${command};` : command);

/** Whether its form is one that POSIX has. Any other is for GNU make alone, by `#@allow`. */
export const isPlainAssignment = ({ targets, modifiers }: Assignment): boolean =>
  targets === undefined && !modifiers.length;
