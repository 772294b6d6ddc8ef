import {
  argumentTexts,
  asCall,
  leadingReference,
  plainName,
  variableOf,
} from '../../syntax/expressions/search.js';
import { splitPrefix } from '../../syntax/shell/prefix.js';
import { trimStart } from '../../syntax/blanks.js';
import { isBuiltIn, type Variables } from '../variables/variables.js';

/**
 * make looks for `@`, `-` and `+` after it has expanded a line, so a reference that starts one may bring
 * them: `only` those (`$(Q)`), `never`, or `maybe`.
 */
export type BringsPrefix = 'only' | 'never' | 'maybe';

export function bringsPrefix(variables: Variables, reference: string, depth = 4): BringsPrefix {
  const call = asCall(reference);
  const name = call?.name === 'call' ? variableOf(call) : plainName(reference);
  if (name !== undefined && isBuiltIn(name) && !variables.has(name)) return 'never';
  if (name === undefined && call?.name !== 'if') return 'never';
  const values = name === undefined ? [] : variables.values(name);
  if (values.length > 8 || values.some(({ text }) => text.includes('#@'))) return 'maybe';
  if (values.some(({ operator }) => operator === '!=')) return 'never';
  const texts = call?.name === 'if' ? argumentTexts(call).slice(1) : values.map(({ text }) => text);
  if (!texts.length || depth === 0) return 'maybe';

  const kinds = new Set(texts.map((text) => kindOfText(variables, trimStart(text), depth)));
  if (kinds.has('maybe') || (kinds.has('only') && kinds.has('never'))) return 'maybe';
  return kinds.has('only') || (kinds.size === 1 && kinds.has('empty') && name === 'Q') ? 'only' : 'never';
}

function kindOfText(variables: Variables, text: string, depth: number): BringsPrefix | 'empty' {
  if (!text) return 'empty';
  const { flags, rest } = splitPrefix(text);
  if (flags) return rest ? 'maybe' : 'only';
  const first = leadingReference(text);
  if (!first) return 'never';
  const kind = bringsPrefix(variables, first.source, depth - 1);
  return kind === 'only' && first.end < text.length ? 'maybe' : kind;
}
