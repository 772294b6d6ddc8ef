import type { VFile } from 'vfile';
import { stateOf } from '../../report/state.js';
import { callsInAnyStage } from '../../syntax/expressions/stages.js';
import { argumentTexts, callsIn } from '../../syntax/expressions/search.js';
import { parse } from '../../syntax/parser/parse.js';
import type { Assignment, Command, Directive, Root, Rule, Statement } from '../../syntax/tree.js';
import { eachLine, isDefinition, nesting } from '../../syntax/walk.js';
import { factsOf, perProject, type Facts } from '../source-facts.js';
import { isRunnable } from '../recipes/segments.js';
import { namesIn } from './targets.js';
import type { Variables } from '../variables/variables.js';

/** A line of the project as it was written, before any of these lowerings changed it. */
export interface Written<Node> {
  node: Node;
  /** Undefined for a line of a template, which may never be read as one. */
  tree: Root | undefined;
  conditional: boolean;
  /** Its targets. */
  names: string[];
}

export interface WrittenRule extends Written<Rule> {
  hasRecipe: boolean;
}

/** The lines of a project that one lowering of a rule or a variable must know about to change another. */
export interface Structure {
  rules: WrittenRule[];
  targetVariables: Written<Assignment>[];
  privates: Written<Assignment>[];
  extras: Written<Assignment>[];
  undefines: Written<Directive>[];
  /** The variables of which some line asks whether they are defined. */
  tested: Set<string>;
}

const notable = /private|undefine|&:|\.EXTRA_PREREQS|\?=|^\t|:[ \t]+(\w+ )?\w+ *[:+]*=/m;

/** The text of a line that `$(eval …)` may read as lines of its own, roughly as it would read them. */
function templatesIn(node: Statement): string[] {
  if (!('value' in node) || node.type === 'comment' || !notable.test(node.value)) return [];
  const { value } = node;
  const evaluated = callsIn(value, 'eval').flatMap(argumentTexts);
  return [...(isDefinition(node) ? [value] : []), ...evaluated];
}

/** The variables, as written, whose origin or flavor make text asks for. */
export const namesAskedAbout = (text: string): string[] =>
  ['origin', 'flavor']
    .flatMap((name) => callsInAnyStage(text, name))
    .map(({ args }) => args[0].source.trim());

export function survey(trees: Root[], variables: Variables): Structure {
  const found: Structure = {
    rules: [],
    targetVariables: [],
    privates: [],
    extras: [],
    undefines: [],
    tested: new Set(),
  };
  const read = (lines: Root, tree: Root | undefined): void => {
    eachLine(lines, (line, conditional, rule) => {
      const written = <Node>(node: Node, targets = ''): Written<Node> => ({
        node: { ...node },
        tree,
        conditional,
        names: namesIn(targets, variables),
      });
      if ('value' in line) for (const name of namesAskedAbout(line.value)) found.tested.add(name);
      if (rule) return;
      if ('operator' in line && line.operator === '?=') found.tested.add(line.name);
      if (line.type === 'rule')
        found.rules.push({ hasRecipe: line.children.some(isRunnable), ...written(line, line.targets) });
      else if (line.type === 'directive' && line.keyword === 'undefine') found.undefines.push(written(line));
      else if (line.type === 'assignment') {
        const entry = written({ ...line, modifiers: [...line.modifiers] }, line.targets);
        if (line.name === '.EXTRA_PREREQS') found.extras.push(entry);
        if (line.targets !== undefined) found.targetVariables.push(entry);
        if (line.targets !== undefined && line.modifiers.includes('private')) found.privates.push(entry);
      }
    });
    if (tree)
      for (const text of lines.children.flatMap(templatesIn))
        read(parse(text.replaceAll('$$', '$')), undefined);
  };
  for (const tree of trees) read(tree, tree);
  return found;
}

const ofSources = perProject(({ trees, variables }) => survey(trees, variables));

export interface ProjectSurvey extends Facts {
  /** The lines of the sources, and then those of the template that is being lowered, if one is. */
  layers: Structure[];
}

declare module '../../report/state.js' {
  interface State {
    survey?: ProjectSurvey;
  }
}

/** What a lowering knows of the project, and of the template that it is working on. Surveyed on first use. */
export function surveyOf(tree: Root, file: VFile): ProjectSurvey {
  const state = stateOf(file);
  if (state.survey) return state.survey;
  const facts = factsOf(tree, file);
  const layers = [ofSources(facts), ...(facts.trees.includes(tree) ? [] : [survey([tree], facts.variables)])];
  return (state.survey = { layers, ...facts });
}

/** Whether the source is mkpp's own output, and carries one of these helpers. */
export const hasHelper = ({ variables }: Facts, ...names: string[]): boolean =>
  names.some((name) => variables.has(name));

/** The commands that may be the first of the recipe, whichever way its conditionals go. */
export function openingCommands({ children }: Rule): Command[] {
  const commands: Command[] = [];
  // For each open conditional, whether a command has surely come before.
  const started = [false];
  for (const line of children) {
    if (line.type === 'conditional') {
      if (nesting(line) < 1) started.pop();
      if (nesting(line) > -1 || !started.length) started.push(started.at(-1) ?? false);
    } else if (line.type === 'command' && line.value.trim() && !started.at(-1)) {
      commands.push(line);
      started[started.length - 1] = true;
    }
  }
  return commands;
}
