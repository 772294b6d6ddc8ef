import { isContinued } from '../syntax/lines.js';
import { parsePragma } from '../syntax/parse-statement.js';
import type { Template } from '../syntax/template.js';
import { toSource } from './quote.js';

const nothing = '$(mkpp.EMPTY)';

/** make would end the `define` at an `endef`, join lines at a backslash and drop a final CR. */
function guardLine(line: string): string {
  const isKeyword =
    /^\s*((override|export|private)\s+)*(define|endef)(?![\w-])/.test(line) || parsePragma(line);
  return (isKeyword ? nothing : '') + line + (isContinued(line) || line.endsWith('\r') ? nothing : '');
}

/** The body of a `define` whose value is exactly this text. */
export function defineBody(template: Template): string {
  return `${toSource(template).split('\n').map(guardLine).join('\n')}\n`;
}

/** Two 32-bit multiplicative hashes; node:crypto takes longer to load than mkpp takes to run. */
function fingerprint(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b ^ (b >>> 15) ^ code, 0x5bd1e995);
  }
  return [a, b].map((half) => ((half >>> 0) % 36 ** 5).toString(36).padStart(5, '0')).join('');
}

/** A name that only the same text can share, so generated files can include each other. */
export function textName(owner: string, body: string): string {
  const label = owner
    .slice(0, 30)
    .replace(/[^\w]+/g, '-')
    .replace(/^-|-$/g, '');
  return `mkpp.${label || 'text'}.${fingerprint(body)}`;
}
