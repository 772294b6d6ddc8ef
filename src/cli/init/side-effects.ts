// What may stop working once a build has sources beside its makefiles, and is lowered.
import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { VFile } from 'vfile';
import { defineCheck, type Check } from '../../../transforms/checks/check.js';
import { Folders, hasWildcard } from '../../analysis/project/files.js';
import { asPlainName } from '../../analysis/project/plain/plain-files.js';
import type { Member } from '../../analysis/project/project.js';
import { compile, decode, parse, type FileResult } from '../../index.js';
import { report, wordedFrom } from '../../report/report.js';
import { stateOf } from '../../report/state.js';
import { allReferences } from '../../syntax/expressions/search.js';
import { makeText } from '../../syntax/expressions/make-text.js';
import { lineOf } from '../../syntax/positions.js';
import { linesOf } from '../../syntax/walk.js';
import { Makers } from '../ownership/makers.js';
import { isChanged } from './choose.js';

/** Reports each line of a file that would take one of the new `sources` for something else. */
export function mistakenSources(sources: Set<string>): Check {
  let remade: { path: string; line: number; file: string }[] | undefined;
  let folders: Folders | undefined;

  const findRemade = ({ project }: Member): NonNullable<typeof remade> => {
    const makers = new Makers(project);
    return [...sources].map(asPlainName).flatMap((file) => {
      const maker = makers.of(file, (path) => sources.has(path) || existsSync(path));
      return maker ? { ...maker, file } : [];
    });
  };

  /** The source that a word names, where it did not name the makefile before. */
  const matchedBy = (word: string, { builds, project }: Member): string | undefined => {
    const locate = (name: string): string => posix.join(builds[0]?.folder ?? '.', name);
    folders ??= new Folders(project.reader, []);
    const names = (hasWildcard(word) ? (folders.glob(word, locate) ?? []) : [word]).map(locate);
    return names.find((name) => sources.has(name) && !names.includes(asPlainName(name)));
  };

  return defineCheck({
    id: 'matched-source',
    create({ file }) {
      const { member } = stateOf(file);
      if (!member) return undefined;
      const rules = (remade ??= findRemade(member)).filter(({ path }) => path === member.source.path);
      return {
        statement(node, { rule, text }) {
          const files = rule
            ? []
            : rules.filter(({ line }) => line === lineOf(node)).map((found) => found.file);
          if (files.length) report(file, 'remade-makefile', node, files);
          if (node.type === 'include' || files.length || /mkpp/i.test(text)) return;
          for (const [word] of (node.type === 'rule' ? node.prerequisites : text).matchAll(
            /[^\s,;()'"=]+/g,
          )) {
            const source = word.endsWith('.in') || word.endsWith('.*') ? matchedBy(word, member) : undefined;
            if (source) report(file, 'matched-source', node, word, source);
          }
        },
        file() {
          for (const { node, path = '' } of member.links)
            if (sources.has(path)) report(file, 'included-source', node, path);
        },
      };
    },
  });
}

/**
 * Lowered, these work only in the files that mkpp rewrites, on every make. The other lowerings leave a make that has
 * the feature as it was.
 */
const needsEveryFile = /private|&:|\.EXTRA_PREREQS/;

/** Turns into errors the warnings that the build would break on the very make that runs it today. */
export function refuseLosses(runs: FileResult[]): void {
  for (const message of runs.flatMap(({ messages }) => messages)) {
    const [fault] = wordedFrom(message, 'unreached-include') ?? [];
    if (fault && 'what' in fault && needsEveryFile.test(fault.what)) message.fatal = true;
  }
}

/** BSD make stops at a conditional or a `define`, and takes a function for an empty variable. */
const isForGnuAlone = (source: FileResult['source']): boolean =>
  linesOf(parse(decode(source))).some(
    (node) =>
      node.type === 'conditional' ||
      node.type === 'define' ||
      // `V != COMMAND` beside `V ?= $(shell COMMAND)` serves both makes.
      allReferences(makeText(node)).some(({ type, name }) => type === 'call' && name !== 'shell'),
  );

/** Whether BSD make could read these sources, but perhaps not their results. */
export const losesBsdMake = (runs: FileResult[]): boolean =>
  !runs[0]?.path.endsWith('GNUmakefile.in') &&
  runs.some((run) => run.named && isChanged(run)) &&
  !runs.some(({ source }) => isForGnuAlone(source));

/** The result of a file that cannot become a source, if the declared make lacks something in it. */
export function leftAlone(path: string, source: Uint8Array, why: string, makeVersion: string): FileResult[] {
  const result = compile(source, { lint: true, makeVersion });
  const place = result.messages.find(({ ruleId }) => ruleId === 'too-new' || ruleId === 'gnu-only')?.place;
  if (!place || !('start' in place)) return [];
  const file = new VFile({ path });
  report(file, 'left-alone', { position: place }, why);
  return [{ ...result, path, source, named: false, messages: file.messages }];
}
