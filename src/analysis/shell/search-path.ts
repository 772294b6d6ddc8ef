import { trim } from '../../syntax/blanks.js';
import type { Line } from '../../syntax/tree.js';
import { isDefinition } from '../../syntax/walk.js';
import type { Facts } from '../source-facts.js';
import { shellAssignments } from './shells.js';

// Apple's make runs a simple command without a shell, and looks for its program on the PATH that make started with.

/** PATH comes from the environment, so it is exported without a word, and `?=` never sets it. */
export const setsPath = (node: Line): boolean =>
  isDefinition(node) &&
  node.name === 'PATH' &&
  node.operator !== '?=' &&
  !node.modifiers.includes('unexport');

/** The values of SHELL with which it does so. */
const bypassed = /^\/(bin\/(sh|bash|dash|zsh)|usr\/local\/bin\/ash)$/;

/** Whether the sources already have every command run by a shell, which searches the right PATH. */
export function alwaysStartsShell(facts: Facts): boolean {
  const { variables } = facts;
  const shells = shellAssignments(facts);
  const isOther = (text: string): boolean => !bypassed.test(text) && /^[^$@]+$|^[^$ ]+ \S/.test(text);
  return (
    variables
      .values('IFS')
      .some(({ text, conditional, targets }) => trim(text) && !conditional && !targets) ||
    (shells.some(({ conditional, targets }) => !conditional && targets === undefined) &&
      shells.every(({ text, operator }) => operator !== '!=' && isOther(variables.resolve(text))))
  );
}
