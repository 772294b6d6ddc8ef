import { argumentTexts, asReference, mentionsIn } from '../../syntax/expressions/search.js';
import { addTo, keptIn } from '../../syntax/maps.js';
import { parse } from '../../syntax/parser/parse.js';
import { prefixOf } from '../../syntax/parser/recipe-prefix.js';
import { splitWords } from '../../syntax/references.js';
import { callsInAnyStage, unstage } from '../../syntax/expressions/stages.js';
import { trim } from '../../syntax/blanks.js';
import { allCommandLines, eachLine, rulesOf } from '../../syntax/walk.js';
import { perProject, type Facts } from '../source-facts.js';
import { namesMatching, variablesGivenBy, type Given } from '../variables/given-whole.js';
import { isBuiltIn, type Value } from '../variables/variables.js';

// A template is a variable whose text `$(eval …)` reads as Makefile lines. These find a project's templates.

/** The arguments of each call of these functions in a project. Those that a template makes in a later stage count too. */
export function callsOf({ trees }: Facts, ...names: string[]): string[][] {
  const calls: string[][] = [];
  for (const tree of trees) {
    eachLine(tree, (node) => {
      if (node.type === 'rule' || node.type === 'heredoc' || node.type === 'comment') return;
      for (const name of names)
        for (const call of callsInAnyStage(node.value, name)) calls.push(argumentTexts(call));
    });
  }
  return calls;
}

const unexpandedNames = perProject(
  (facts) => new Set(callsOf(facts, 'value').map(([name = '']) => trim(name))),
);

/** Whether the project reads the variable with `$(value …)`. */
export const readsUnexpanded = (facts: Facts, name: string): boolean => unexpandedNames(facts).has(name);

/** The variables that stand as whole lines in Makefile text; not those in its recipes or its assignments. */
const linesGivenBy = (text: string, prefix: string): Given[] =>
  parse(unstage(text).text, { prefix }).children.flatMap((node) =>
    node.type === 'text' && !node.value.startsWith(prefix) ? variablesGivenBy(node.value, { strip: 0 }) : [],
  );

/** For `$(eval $(call $1,…))`: the rule templates whose bare names the project passes around. */
function templatesNamed(facts: Facts): string[] {
  const { variables } = facts;
  const texts = [
    ...callsOf(facts, 'call').flatMap((args) => args.slice(1)),
    ...callsOf(facts, 'foreach').map((args) => args[1] ?? ''),
    ...variables.all().flatMap(({ text, multiline }) => (multiline ? [] : text)),
  ];
  const holdsRule = ({ text, node }: Value): boolean =>
    node.type === 'define' &&
    !node.pragmas &&
    rulesOf(parse(unstage(text).text, { prefix: prefixOf(node) })).some(({ children }) => children.length);
  return [...new Set(texts.flatMap(splitWords))].filter((name) => variables.values(name).some(holdsRule));
}

/** By name, the stages of expansion with which `$(eval …)` reads a variable: 1 through `$(value …)`, else 2. */
export const templatesOf = perProject((facts) => {
  const { variables } = facts;
  const stages = new Map<string, Set<number>>();
  const queue = callsOf(facts, 'eval').flatMap(([text = '']) => linesGivenBy(text, '\t'));
  const seen = new Set<string>();
  let named: string[] | undefined;
  for (const { name: written, unexpanded } of queue) {
    if (seen.has(`${unexpanded} ${written}`)) continue;
    seen.add(`${unexpanded} ${written}`);
    const names = asReference(written)
      ? (named ??= templatesNamed(facts))
      : namesMatching(written, () => variables.names());
    for (const name of names) {
      keptIn(stages, name, () => new Set()).add(unexpanded ? 1 : 2);
      for (const { text, node } of unexpanded ? [] : variables.values(name))
        queue.push(...linesGivenBy(text, prefixOf(node)));
    }
  }
  return stages;
});

/** The variables that stand in the project's recipes. */
export const usedInRecipes = perProject(({ trees }) => {
  const given = allCommandLines(trees).flatMap(({ value }) => variablesGivenBy(value));
  return new Set(given.map(({ name }) => name));
});

/** Whether text has a reference that is written for the second stage, such as `$$@` or `$$(CC)`. */
const defersReference = (text: string, { variables }: Facts): boolean =>
  text.includes('$$') &&
  mentionsIn(unstage(text).text).some(
    ({ name, kind }) =>
      /^[^\ud800]/.test(name) &&
      (kind === 'function' || (isBuiltIn(name) && /^[@<^A-Z]/.test(name)) || variables.has(name)),
  );

/** `NAME N` for each argument in which some `$(call NAME,…)` passes such a reference. */
const deferringArguments = perProject((facts) => {
  const found = new Set<string>();
  for (const [name = '', ...args] of callsOf(facts, 'call'))
    args.forEach((text, index) => defersReference(text, facts) && found.add(`${trim(name)} ${index + 1}`));
  return found;
});

/** By the name as written, the arguments of each `$(call NAME,…)`; '' for all whose name is computed. */
const callsByName = perProject((facts) => {
  const calls = new Map<string, string[][]>();
  for (const [name = '', ...args] of callsOf(facts, 'call')) {
    const key = name.includes('$') ? '' : trim(name);
    addTo(calls, key, args);
  }
  return calls;
});

/** What the project's calls may give a variable as its nth argument. With no name, what they give any. */
export function argumentsOf(facts: Facts, name: string, number: number): string[] {
  const calls = callsByName(facts);
  const keys = name && !name.includes('$') ? [name, ''] : [...calls.keys()];
  return [...new Set(keys.flatMap((key) => calls.get(key) ?? []).map((args) => args[number - 1] ?? ''))];
}

/** Whether the project shows that a first-stage reference in this template gives make text, not a plain value. */
export const givesMakeText = (reference: string, template: string, facts: Facts): boolean =>
  mentionsIn(reference).some(
    ({ name }) =>
      deferringArguments(facts).has(`${template} ${name}`) ||
      facts.variables
        .values(name)
        .some(({ node, text }) => node.type === 'define' && !node.pragmas && defersReference(text, facts)),
  );
