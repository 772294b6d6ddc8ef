import type { VFile } from 'vfile';
import { stateOf } from '../../report/state.js';
import { expressionOf, type Reference } from '../../syntax/expressions/tree.js';
import { perProject, type Facts } from '../source-facts.js';
import { projectMentions } from './mentions.js';

/** Values of this many characters in all leave room for their command on any system. */
const shortLength = 1000;

/** The automatic variables that hold one file's name, and a generous length for it. */
const oneName = /^[@<*][DF]?$/;
const nameLength = 100;

/** make's own variables that grow with the build, and the arguments of a `$(call)`. */
const mayBeLong = /^([\^+?|%][DF]?|\d+|\..*|MAKEFILE_LIST|MAKECMDGOALS|MAKEFLAGS|MAKEOVERRIDES)$/;

/** By variable, the most that the project's values come to. */
const lengthsIn = perProject(() => new Map<string, number>());

function lengthOfReference({ type, name }: Reference, facts: Facts, depth: number): number {
  if (type !== 'variable' || name.includes('$') || mayBeLong.test(name) || depth > 50) return Infinity;
  if (oneName.test(name)) return nameLength;
  const lengths = lengthsIn(facts);
  if (!lengths.has(name)) {
    // A variable that reads itself finds this.
    lengths.set(name, Infinity);
    const each = facts.variables
      .values(name)
      .map(({ operator, text }) => (operator === '!=' ? Infinity : lengthOf(text, facts, depth + 1) + 1));
    lengths.set(
      name,
      each.reduce((sum, length) => sum + length, 0),
    );
  }
  return lengths.get(name) ?? Infinity;
}

const lengthOf = (text: string, facts: Facts, depth: number): number =>
  expressionOf(text).parts.reduce(
    (sum, part) =>
      sum + (part.type === 'literal' ? part.value.length : lengthOfReference(part, facts, depth)),
    0,
  );

/** Whether another file includes this one, or may do so going by a name such as `rules.mk.in`. */
function isFragment(file: VFile): boolean {
  const { member } = stateOf(file);
  const isIncluded = member?.builds.some(({ root }) => root !== member.source) ?? false;
  return isIncluded || (file.basename ?? '').replace(/(\.in)+$/, '').includes('.');
}

/** Whether the project shows that some make text is short. The command line may still give a longer value. */
export function isShort(text: string, facts: Facts): boolean {
  const { references } = expressionOf(text);
  const seesAll = (): boolean =>
    !facts.variables.open && !isFragment(facts.file) && !projectMentions(facts, 'eval');
  return (
    (references.every(({ name }) => oneName.test(name)) || seesAll()) &&
    lengthOf(text, facts, 0) <= shortLength
  );
}
