import { findBare, mentionsIn, parseCall, referenceSpans } from '../syntax/references.js';
import type { Line, Operator } from '../syntax/tree.js';
import type { Feature } from '../versions.js';

/** One use of something that not every make has. */
export interface Use {
  /** `gnu` is in every GNU make, and not in POSIX. */
  feature: Feature | 'gnu';
  what: string;
  /** The text to point at, and where it starts, if not at its first occurrence. */
  text: string;
  start?: number;
}

const use = (feature: Use['feature'], text: string, what = text): Use => ({ feature, text, what });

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

/** What the form of a line needs. */
export function formUses(node: Line, posix: boolean): Use[] {
  const uses: Use[] = [];
  const gnu = (text: string, what = `\`${text}\``): void => {
    if (posix) uses.push(use('gnu', text, what));
  };
  if (node.type === 'assignment' || node.type === 'define') {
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
      if (!node.pragmas) gnu('define');
    } else if (node.targets !== undefined) gnu(name, 'a target-specific variable');
    else if (modifiers[0]) gnu(modifiers[0]);
  } else if (node.type === 'rule') {
    if (node.separator.startsWith('&'))
      uses.push(use('grouped-targets', node.separator, 'a grouped target (&:)'));
    if (hasWord(node.targets, '.ONESHELL')) uses.push(use('oneshell', '.ONESHELL'));
    if (hasWord(node.targets, '.NOTINTERMEDIATE')) uses.push(use('notintermediate', '.NOTINTERMEDIATE'));
    if (hasWord(node.prerequisites, '.WAIT')) uses.push(use('wait', '.WAIT'));
    if (posix && (node.pattern !== undefined || findBare(node.targets, '%') >= 0)) gnu('%', 'a % rule');
    if (posix && findBare(node.prerequisites, '|') >= 0) gnu('|', 'an order-only prerequisite');
  } else if (node.type === 'directive') {
    if (node.keyword === 'undefine') uses.push(use('undefine', 'undefine', '`undefine`'));
    else if (node.keyword.endsWith('load')) uses.push(use('load', 'load', '`load`'));
    else gnu(node.keyword);
  } else if (node.type === 'conditional' && node.keyword.startsWith('if')) gnu(node.keyword, 'a conditional');
  return uses;
}

/** 3.81 reads one modifier on an assignment, only `override` on a `define`, and `unexport` on neither. */
export function needsModifierLowering(node: Line): boolean {
  if (node.type !== 'assignment' && node.type !== 'define') return false;
  const { modifiers } = node;
  if (modifiers.includes('private')) return false;
  return (
    modifiers.length > 1 ||
    modifiers.includes('unexport') ||
    (node.type === 'define' && modifiers[0] === 'export')
  );
}

/** What the references in make text need. */
export function referenceUses(text: string, posix: boolean): Use[] {
  if (!posix && !/\$[({](file|let|intcmp|\.SHELLSTATUS)/.test(text)) return [];
  return mentionsIn(text).flatMap(({ name, kind, start }): Use[] => {
    const at = (feature: Use['feature'], what: string): Use[] => [
      { feature, what, start, text: text.slice(start, start + name.length + 2) },
    ];
    if (kind !== 'function') {
      if (name === '.SHELLSTATUS') return at('shellstatus', name);
      return posix && /^[\^+|][DF]?$/.test(name) ? at('gnu', `$${name}`) : [];
    }
    if (name === 'let' || name === 'intcmp') return at(name, `$(${name} …)`);
    if (name !== 'file') return posix ? at('gnu', `$(${name} …)`) : [];
    const reads = /^\s*</.test(text.slice(start + 6, start + 40));
    return reads ? at('file-read', '$(file <…)') : at('file-write', '$(file >…)');
  });
}

/** Where a function call holds a `#`, which starts a comment there before 4.3. */
export function hashInFunction(text: string): number | undefined {
  if (!text.includes('#')) return undefined;
  for (const { start, end } of referenceSpans(text)) {
    const reference = text.slice(start, end);
    if (reference.includes('#') && parseCall(reference)) return start + reference.indexOf('#');
  }
  return undefined;
}
