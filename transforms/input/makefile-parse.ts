import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { report } from '../../src/report/report.js';
import { decode } from '../../src/syntax/encoding.js';
import {
  findDeepNesting,
  hasTooManyLines,
  maxInputBytes,
  maxLines,
  maxNesting,
  maxScriptWords,
  maxStatements,
  measure,
} from '../../src/syntax/limits.js';
import { parse } from '../../src/syntax/parser/parse.js';
import { advance } from '../../src/syntax/positions.js';
import type { Root } from '../../src/syntax/tree.js';

function refuseForSize(file: VFile, limit: number, unit: string): void {
  report(file, 'input-too-large', {}, `${limit.toLocaleString('en')} ${unit}`);
}

/** The file's text, or nothing if it is refused. */
function acceptedText(file: VFile): string {
  const value = (file.value as typeof file.value | undefined) ?? '';
  if (value.length > maxInputBytes) {
    refuseForSize(file, maxInputBytes / 2 ** 20, 'MiB');
    return '';
  }
  const text = decode(value);
  if (hasTooManyLines(text)) {
    refuseForSize(file, maxLines, 'lines');
    return '';
  }
  const deep = text.includes('\0') ? -1 : findDeepNesting(text);
  if (deep === undefined) {
    if (!text) report(file, 'empty-input', {});
    return text;
  }
  if (deep < 0) report(file, 'binary-input', {});
  else {
    const start = advance({ line: 1, column: 1 }, text.slice(0, deep));
    report(
      file,
      'nesting-too-deep',
      { position: { start, end: advance(start, '$(') } },
      'references are',
      maxNesting,
    );
  }
  return '';
}

/** The file's tree, or an empty one if it is refused. */
function treeOf(file: VFile): Root {
  const text = acceptedText(file);
  const tree = parse(text);
  if (text.length <= Math.min(maxStatements, maxScriptWords)) return tree;
  const { statements, scriptWords } = measure(tree, text.includes('eval'));
  if (statements > maxStatements) refuseForSize(file, maxStatements, 'lines of make text');
  else if (scriptWords > maxScriptWords) refuseForSize(file, maxScriptWords, 'shell words under pragmas');
  else return tree;
  return parse('');
}

/** Reads a Makefile, as text or as the bytes of a file. */
export const makefileParse: Plugin<[], string, Root> = function () {
  this.parser = (_, file) => treeOf(file);
};
