import type { WayRound } from '../../report/messages/ways-round.js';
import { mentionsIn, referencesIn } from '../../syntax/expressions/search.js';
import type { CallText } from '../../syntax/expressions/rewrite.js';
import { isPattern } from '../../syntax/expressions/patterns.js';
import { callOf } from '../../syntax/expressions/calls.js';
import { findBare } from '../../syntax/references.js';
import type {
  Assignment,
  Conditional,
  Directive,
  Include,
  Line,
  Modifier,
  Operator,
} from '../../syntax/tree.js';
import type { Feature } from '../../versions.js';
import { isDefinition } from '../../syntax/walk.js';
import { comparisonOf } from '../../syntax/expressions/conditions.js';

/** One use of something that not every make has. */
export interface FeatureUse {
  /** `gnu` is in every GNU make, and not in POSIX. */
  feature: Feature | 'gnu';
  what: string;
  /** The text to point at, and where it starts, if not at its first occurrence. */
  text: string;
  start?: number;
  /** What to write instead, where the use is refused. */
  way?: WayRound | undefined;
}

const featureWays: Partial<Record<FeatureUse['feature'], WayRound>> = {
  'escaped-assignment': 'escaped-assignment',
  'extra-prereqs': 'extra-prereqs',
  'grouped-targets': 'grouped-targets',
  'unexport-assignment': 'unexport',
  load: 'plugin',
  notintermediate: 'notintermediate',
  private: 'target-variable',
  undefine: 'undefine',
  wait: 'wait',
};

const use = (feature: FeatureUse['feature'], text: string, what = text): FeatureUse => ({
  feature,
  text,
  what,
  way: featureWays[feature],
});

const keywordWay = (keyword: Modifier | Exclude<Directive['keyword'], `${string}load`>): WayRound =>
  keyword === 'private' ? 'target-variable' : keyword;

function posixWay(name: string): WayRound {
  if (name === 'shell' || name === 'wildcard') return name;
  if (['patsubst', 'addprefix', 'addsuffix'].includes(name)) return 'substitution';
  if (['info', 'warning', 'error'].includes(name)) return 'message';
  return ['call', 'eval', 'foreach', 'let'].includes(name) ? 'repetition' : 'function';
}

const operators: Partial<Record<Operator, Feature>> = {
  '!=': 'shell-assignment',
  '::=': 'posix-assignment',
  ':::=': 'escaped-assignment',
};
const variables: Record<string, Feature | undefined> = {
  '.RECIPEPREFIX': 'recipeprefix',
  '.SHELLFLAGS': 'shellflags',
  '.EXTRA_PREREQS': 'extra-prereqs',
};

const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && text.split(/\s+/).includes(word);

/** `ifndef NAME`, or an `ifeq` with an empty side or `undefined`. */
function testsUnset(node: Conditional): boolean {
  const test = comparisonOf(node);
  return !!test?.holdsIfEqual && test.sides.some((side) => /^(undefined)?$/.test(side));
}

/** What the form of a line needs. */
export function formUses(node: Line, posix: boolean): FeatureUse[] {
  const uses: FeatureUse[] = [];
  const gnu = (text: string, way: WayRound, what = `\`${text}\``): void => {
    if (posix) uses.push({ feature: 'gnu', text, what, way });
  };
  if (isDefinition(node)) {
    const { operator, modifiers, name } = node;
    const byOperator = operator && operators[operator];
    if (byOperator) uses.push(use(byOperator, operator, `\`${operator}\``));
    const byName = name.startsWith('.') && operator !== '?=' && variables[name];
    if (byName) uses.push(use(byName, name));
    if (modifiers.includes('unexport'))
      uses.push(use('unexport-assignment', 'unexport', '`unexport` on an assignment'));
    if (modifiers.includes('private')) uses.push(use('private', 'private', '`private`'));
    else if (!node.pragmas && !modifiers.includes('unexport') && needsModifierLowering(node))
      uses.push(use('modifiers', modifiers[0] ?? '', `\`${modifiers.join(' ')}\` here`));
    if (node.type === 'define') {
      if (operator && !node.pragmas) uses.push(use('define-operator', operator, `\`define … ${operator}\``));
      if (!node.pragmas) gnu('define', 'define');
    } else if (node.targets !== undefined) gnu(name, 'target-variable', 'a target-specific variable');
    else if (modifiers[0]) gnu(modifiers[0], keywordWay(modifiers[0]));
  } else if (node.type === 'rule') {
    if (node.separator.startsWith('&'))
      uses.push(use('grouped-targets', node.separator, 'a grouped target (&:)'));
    if (hasWord(node.targets, '.ONESHELL')) uses.push(use('oneshell', '.ONESHELL'));
    if (hasWord(node.targets, '.NOTINTERMEDIATE')) uses.push(use('notintermediate', '.NOTINTERMEDIATE'));
    // Declaring it phony is how a Makefile keeps it harmless on an older make.
    if (node.targets !== '.PHONY' && hasWord(node.prerequisites, '.WAIT')) uses.push(use('wait', '.WAIT'));
    if (posix && (node.pattern !== undefined || isPattern(node.targets)))
      gnu('%', 'pattern-rule', 'a % rule');
    if (posix && findBare(node.prerequisites, '|') >= 0) gnu('|', 'order-only', 'an order-only prerequisite');
  } else if (node.type === 'directive') {
    if (node.keyword === 'undefine') uses.push(use('undefine', 'undefine', '`undefine`'));
    else if (node.keyword === 'load' || node.keyword === '-load') uses.push(use('load', 'load', '`load`'));
    else gnu(node.keyword, keywordWay(node.keyword));
  } else if (node.type === 'conditional' && node.keyword.startsWith('if') && posix)
    gnu(node.keyword, testsUnset(node) ? 'default' : 'conditional', 'a conditional');
  return uses;
}

/** 3.81 reads one modifier on an assignment, only `override` on a `define`, and `unexport` on neither. */
export function needsModifierLowering(node: Line): boolean {
  if (!isDefinition(node)) return false;
  const { modifiers } = node;
  if (modifiers.includes('private')) return false;
  return (
    modifiers.length > 1 ||
    modifiers.includes('unexport') ||
    (node.type === 'define' && modifiers[0] === 'export')
  );
}

/** With no text, and an operator that a variable holds, the call may be a read. */
export const fileFeature = ({ args: [first = '', text] }: CallText): Feature =>
  text !== undefined ? 'file-write' : first.startsWith('>') ? 'file-create' : 'file-read';

const fileForms: Partial<Record<Feature, string>> = {
  'file-read': '$(file <…)',
  'file-create': '$(file >…) with no text',
};

/** What the references in make text need. */
export function referenceUses(text: string, posix: boolean): FeatureUse[] {
  if (!posix && !/\b(file|let|intcmp|guile)[\s\\]|\.SHELLSTATUS/.test(text)) return [];
  return mentionsIn(text).flatMap(({ name, kind, start, reference }): FeatureUse[] => {
    const at = (feature: FeatureUse['feature'], way: WayRound, what = `$(${name} …)`): FeatureUse[] => [
      { feature, what, way, start, text: text.slice(start, start + name.length + 2) },
    ];
    if (kind !== 'function') {
      if (name === '.SHELLSTATUS') return at('shellstatus', 'shellstatus', name);
      return posix && /^[\^+|][DF]?$/.test(name) ? at('gnu', 'prerequisites', `$${name}`) : [];
    }
    if (name === 'let' || name === 'intcmp') return at(name, posix ? posixWay(name) : name);
    if (name === 'guile') return at(name, 'plugin');
    if (name !== 'file') return posix ? at('gnu', posixWay(name)) : [];
    const call = callOf(name, reference);
    const feature = call ? fileFeature(call) : 'file-write';
    return at(feature, feature === 'file-read' ? feature : 'file-write', fileForms[feature] ?? '$(file >…)');
  });
}

/**
 * Whether a make before 4.3 looks for a comment in the references of this line. It passes over those of a rule, of a
 * target's variable and of a line that is only a call.
 */
export const endsAtHash = (node: Line): node is Assignment | Conditional | Include | Directive =>
  node.type === 'assignment'
    ? node.targets === undefined
    : node.type === 'conditional' || node.type === 'include' || node.type === 'directive';

/** Each `#` inside a reference, and whether a backslash stands for it. */
export function hashesInReferences(text: string): { at: number; isEscaped: boolean }[] {
  if (!text.includes('#')) return [];
  return referencesIn(text).flatMap(({ start, source }) =>
    [...source.matchAll(/(?<!\\)\\*#/g)].map(({ index, 0: { length } }) => ({
      at: start + index + length - 1,
      isEscaped: length % 2 === 0,
    })),
  );
}
