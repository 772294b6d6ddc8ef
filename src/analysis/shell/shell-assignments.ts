import type { Assignment } from '../../syntax/tree.js';
import { mustLower, type Target } from '../../versions.js';
import type { Facts } from '../source-facts.js';
import { tracksStatus } from './shell-status.js';

/** Before 4.3, make runs these without a shell unless the line has shell syntax, and cannot find them. */
const builtin = /^(command|type|hash|alias|getopts|ulimit|unset)\s[^;&|<>#]*$/;

/** The command, with shell syntax if it needs the shell. */
export const throughShell = (command: string): string => (builtin.test(command) ? `${command};` : command);

/** Whether its form is one that POSIX has. Any other is for GNU make alone, by `#@allow`. */
export const isPlainAssignment = ({ targets, modifiers }: Assignment): boolean =>
  targets === undefined && !modifiers.length;

/** Whether `!=` is left to `$(shell …)`: because the make lacks it, or so that it sets `.SHELLSTATUS`. */
export const usesShellFunction = (facts: Facts, target: Target): boolean =>
  mustLower(target, 'shell-assignment') || (target.declared && tracksStatus(facts, target));
