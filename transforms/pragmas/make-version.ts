import type { Plugin } from 'unified';
import { report } from '../../src/report/report.js';
import { explain, stateOf } from '../../src/report/state.js';
import { lineOf } from '../../src/syntax/positions.js';
import { pragmaWords } from '../../src/syntax/pragma-arguments.js';
import type { Pragma, Root } from '../../src/syntax/tree.js';
import { pragmaLines } from '../../src/syntax/walk.js';
import { parseVersion, targetFor } from '../../src/versions.js';

export interface MakeVersionOptions {
  /** The oldest make that must run the output. It overrides the file's `#@make-version`. */
  makeVersion?: string | undefined;
}

/** `#@make-version V` */
export const makeVersion: Plugin<[MakeVersionOptions?], Root> = (options) => (tree, file) => {
  const read = (text: string, site: Pragma | undefined): string | undefined => {
    const version = parseVersion(text);
    if (version === undefined) report(file, 'unknown-version', site ?? {}, text);
    return version;
  };
  const [pragma, ...others] = pragmaLines(tree).filter(({ name }) => name === 'make-version');
  for (const other of others) report(file, 'duplicate-pragma', other, other.name, lineOf(pragma));

  const declared = pragma && read(pragmaWords(pragma).join(' '), pragma);
  const forced = options?.makeVersion === undefined ? undefined : read(options.makeVersion, undefined);
  const version = forced ?? declared;
  if (version === undefined) return;
  stateOf(file).target = targetFor(version, true);
  if (!pragma) return;
  const reason = forced ? `overridden: the output is for ${version}` : `the output is for ${version}`;
  explain(file, pragma, { target: '', construct: '#@make-version', strategy: 'none', reason });
};
