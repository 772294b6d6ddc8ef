import type { Assignment, Command, Comment, Define, Directive, Modifier, Operator, Text } from './tree.js';

// Generated nodes, which have no position.

export const comment = (text: string): Comment => ({ type: 'comment', value: `# ${text}` });

export const text = (value: string): Text => ({ type: 'text', value });

const directive = (keyword: Directive['keyword'], value: string): Directive => ({
  type: 'directive',
  keyword,
  value,
});

/** A variable's `export` and `unexport`, each on a line of its own. */
export const exportLines = ({ modifiers, name }: Assignment | Define): Directive[] =>
  modifiers.flatMap((word) => (word === 'export' || word === 'unexport' ? [directive(word, name)] : []));

export const assignment = (
  name: string,
  operator: Operator,
  value: string,
  modifiers: Modifier[] = [],
): Assignment => ({ type: 'assignment', modifiers, name, operator, value });

export const define = (name: string, value: string, modifiers: Modifier[] = []): Define => ({
  type: 'define',
  modifiers,
  name,
  value,
});

/** 3.82 takes only a tab off a continuation line, so any other recipe prefix is left out there. */
export const command = (source: string, prefix: string): Command => ({
  type: 'command',
  prefix,
  value: prefix === '\t' ? source.replaceAll('\n', '\n\t') : source,
});
