import { splitWords } from '../../syntax/references.js';
import { rulesOf } from '../../syntax/walk.js';
import { perProject, type Facts } from '../source-facts.js';

/** What GNU make starts with; it takes in POSIX's list. */
const defaults =
  '.out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el';

const suffixesOf = perProject(({ trees, variables }) => {
  let suffixes = new Set(defaults.split(' '));
  for (const { targets, prerequisites } of trees.flatMap(rulesOf)) {
    if (targets !== '.SUFFIXES') continue;
    if (!prerequisites) suffixes = new Set();
    for (const suffix of splitWords(variables.resolve(prerequisites))) suffixes.add(suffix);
  }
  return suffixes;
});

/** How many known suffixes a target is made of: 2 for `.c.o`, 1 for `.c`, and 0 for an ordinary name. */
export function suffixCount(facts: Facts, target: string): number {
  if (!target.startsWith('.') || target.includes('/')) return 0;
  const suffixes = suffixesOf(facts);
  if (suffixes.has(target)) return 1;
  return [...suffixes].some((first) => target.startsWith(first) && suffixes.has(target.slice(first.length)))
    ? 2
    : 0;
}
