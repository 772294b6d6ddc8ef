import { unified, type Plugin } from 'unified';
import { VFile } from 'vfile';
import { isOlder, type Declaration } from '../../src/analysis/project/declared.js';
import type { Member } from '../../src/analysis/project/project.js';
import { releaseMeant } from '../../src/analysis/versions/releases.js';
import { report } from '../../src/report/report.js';
import { explain, stateOf } from '../../src/report/state.js';
import { lineOf } from '../../src/syntax/positions.js';
import { pragmaWords } from '../../src/syntax/parser/pragma-arguments.js';
import type { Pragma, Root } from '../../src/syntax/tree.js';
import { oldestVersion, parseVersion, targetFor } from '../../src/versions.js';
import { checkSource, rewriteSource } from '../pipeline.js';
import { pragmasOf } from '../../src/analysis/source-facts.js';

export interface MakeVersionOptions {
  /** The oldest make that must run the output. It overrides the file's `#@make-version`. */
  makeVersion?: string | undefined;
}

/** A file keeps its own version. An older GNU one does no harm; any other breaks the project's promise. */
function checkConflict(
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

const trial = unified().use(checkSource).use(rewriteSource).freeze();

/** Warns where a source that has no version would first be lowered, or refused, under its neighbour's. */
function checkUnversioned(tree: Root, file: VFile, beside: Declaration): void {
  // A source beside a POSIX one may be meant for GNU make alone.
  const version = beside.version === 'posix' ? oldestVersion : beside.version;
  const copy = new VFile({ value: file.value });
  stateOf(copy).target = targetFor(version, true);
  trial.runSync(structuredClone(tree), copy);
  const lines = [
    ...stateOf(copy).explanations.filter(({ strategy }) => strategy === 'lowered'),
    ...copy.messages.filter(({ ruleId }) => ruleId === 'too-new' || ruleId === 'cannot-lower'),
  ].map(({ line = 1 }) => Math.max(line, 1));
  if (!lines.length) return;
  const line = lines.reduce((a, b) => Math.min(a, b));
  const node = tree.children.findLast(({ position }) => position && position.start.line <= line);
  report(file, 'missing-version', { position: node?.position }, version, beside.path);
}

/** `#@make-version V`, in this file or in another of its project. */
export const makeVersion: Plugin<[MakeVersionOptions?], Root> = (options) => (tree, file) => {
  const { member } = stateOf(file);
  const read = (text: string, site: Pragma | undefined): string | undefined => {
    const version = parseVersion(text);
    if (version === undefined) report(file, 'unknown-version', site ?? {}, text);
    // The option is the same for every file of a project.
    const isSaid = !site && member && member !== member.project.members.values().next().value;
    const likely = version && !isSaid && releaseMeant(text);
    if (likely) report(file, 'unreleased-version', site ?? {}, text, likely);
    return version;
  };
  const [pragma, ...others] = pragmasOf(tree, file, 'make-version');
  for (const other of others) report(file, 'duplicate-pragma', other, other.name, lineOf(pragma));

  const declared = pragma && read(pragmaWords(pragma).join(' '), pragma);
  const forced = options?.makeVersion === undefined ? undefined : read(options.makeVersion, undefined);
  const version = forced ?? declared ?? member?.inherited?.version;
  if (version === undefined) {
    if (!pragma && member?.project.declared) checkUnversioned(tree, file, member.project.declared);
    return;
  }
  stateOf(file).target = targetFor(version, true);
  if (!pragma) return;
  if (member && !forced) checkConflict(file, pragma, version, member);
  const reason = forced ? `overridden: the output is for ${version}` : `the output is for ${version}`;
  explain(file, pragma, { target: '', construct: '#@make-version', strategy: 'none', reason });
};
