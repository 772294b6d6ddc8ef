import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { ignoredSettings, losesErrexit } from '../../src/analysis/shells.js';
import { stateOf } from '../../src/report/state.js';
import { mapMakeText } from '../../src/syntax/make-text.js';
import { closerOf, mentionsIn, referenceEnd } from '../../src/syntax/references.js';
import { trimStart } from '../../src/syntax/template.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { isPosix } from '../../src/versions.js';

/** Last first, so that the places of the others stay true. */
function routeShellCalls(source: string): string {
  if (!source.includes('shell')) return source;
  const calls = mentionsIn(source).filter(({ name, kind }) => kind === 'function' && name === 'shell');
  return calls.reduceRight((text, { start }) => {
    const end = referenceEnd(text, start);
    if (end < 0) return text;
    const [open, close] = [`$${text.charAt(start + 1)}`, closerOf(text.charAt(start + 1))];
    const command = trimStart(text.slice(start + '$(shell'.length, end - 1));
    // The last argument of `if` may hold commas; an argument of `call` may not.
    const argument = command.includes(',') ? `${open}if ,,${command}${close}` : command;
    return `${text.slice(0, start)}${open}call mkpp.shell,${argument}${close}${text.slice(end)}`;
  }, source);
}

const isDeferred = (node: Line): boolean =>
  node.type === 'command' ||
  ((node.type === 'assignment' || node.type === 'define') && node.operator !== ':=');

/** A current make runs `$(shell …)` with .SHELLFLAGS too, from the line that sets them. */
export const lowerShellFunction: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared || isPosix(target)) return;
  const facts = factsOf(tree, file);
  const settings = ignoredSettings(facts, target);
  if (!settings.length && !losesErrexit(facts, target)) return;
  // Another file of the project may have set them before this one is read.
  let isSet =
    !settings.length || stateOf(file).inBody !== undefined || settings.some((value) => value.file !== file);
  eachLine(tree, (node) => {
    if (isSet || isDeferred(node)) mapMakeText(node, routeShellCalls);
    isSet ||= node.type === 'assignment' && node.name === '.SHELLFLAGS';
  });
};
