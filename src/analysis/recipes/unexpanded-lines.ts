import { pragmaArguments } from '../../syntax/parser/pragma-arguments.js';
import type { Line, Pragma, Rule } from '../../syntax/tree.js';
import { pragmasAbove } from '../../syntax/walk.js';

const saysRaw = (pragmas: Pragma[] | undefined, name?: string): boolean =>
  pragmas?.some((pragma) => (name ?? pragma.name) === pragma.name && pragmaArguments(pragma).raw) ?? false;

/** Follows the pragmas down the file, to tell whether make expands the text of each line. */
export function rawTracker(): (node: Line, rule?: Rule) => boolean {
  let [script, bodies] = [false, false];
  return (node, rule) => {
    const pragmas = pragmasAbove(node);
    if (node.type === 'heredoc') return script || bodies;
    if (node.type === 'define') return saysRaw(pragmas);
    if (node.type === 'rule' || node.type === 'assignment') script = false;
    else if (node.type !== 'command') return false;
    script ||= saysRaw(pragmas, 'multiline');
    bodies = saysRaw(pragmas?.some(({ name }) => name === 'heredoc') ? pragmas : rule?.pragmas, 'heredoc');
    return node.type === 'command' && script;
  };
}
