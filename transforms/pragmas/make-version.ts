import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { isOlder } from '../../src/analysis/project/declared.js';
import type { Member } from '../../src/analysis/project/project.js';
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

/** A file keeps its own version. An older GNU one does no harm; any other breaks the project's promise. */
function checkAgreement(
  file: VFile,
  pragma: Pragma,
  own: string,
  { source, builds, inherited }: Member,
): void {
  if (!inherited || inherited.version === own || (own !== 'posix' && isOlder(own, inherited.version))) return;
  // Under a conditional it may be meant for newer makes alone.
  if (builds.some(({ certainty }) => certainty.always.has(source)))
    report(file, 'conflicting-version', pragma, own, inherited.version, inherited.path);
}

/** `#@make-version V`, in this file or in another of its project. */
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
  const { member } = stateOf(file);
  const version = forced ?? declared ?? member?.inherited?.version;
  if (version === undefined) return;
  stateOf(file).target = targetFor(version, true);
  if (!pragma) return;
  if (member && !forced) checkAgreement(file, pragma, version, member);
  const reason = forced ? `overridden: the output is for ${version}` : `the output is for ${version}`;
  explain(file, pragma, { target: '', construct: '#@make-version', strategy: 'none', reason });
};
