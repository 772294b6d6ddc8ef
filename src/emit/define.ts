import { isContinued } from '../syntax/parser/lines.js';
import { parsePragma } from '../syntax/parser/parse-statement.js';
import type { Marked } from '../syntax/marked.js';
import { toSource } from './quote.js';

const nothing = '$(mkpp.EMPTY)';

/** make would end the `define` at an `endef`, join lines at a backslash and drop a final CR. */
function guardLine(line: string): string {
  const isKeyword =
    /^\s*((override|export|private)\s+)*(define|endef)(?![\w-])/.test(line) || parsePragma(line);
  return (isKeyword ? nothing : '') + line + (isContinued(line) || line.endsWith('\r') ? nothing : '');
}

/** The body of a `define` whose value is exactly this text. */
export function defineBody(marked: Marked): string {
  return `${toSource(marked).split('\n').map(guardLine).join('\n')}\n`;
}
