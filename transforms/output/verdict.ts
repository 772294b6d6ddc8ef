import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import type { VFileMessage } from 'vfile-message';
import type { Member } from '../../src/analysis/project/project.js';
import { isAllowed } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';

export interface VerdictOptions {
  /** Makes every warning an error. */
  strict?: boolean | undefined;
  /** Rule ids to accept everywhere. It drops their messages, and never changes the output. */
  allow?: string[] | undefined;
}

const isAboutPortability = ({ kind }: VFileMessage): boolean => kind?.level === 'portability';

/** A file that is included inside a conditional is inside it too, unless it declares a version of its own. */
function soften(file: VFile, { source, builds, declares }: Member): void {
  // A source whose name depends on the environment may not be the one that is meant.
  const isRead = ({ certainty }: Member['builds'][number]): boolean =>
    certainty.byDefault.has(source) && (certainty.named.has(source) || stateOf(file).lint !== undefined);
  if (declares || builds.some(isRead)) return;
  if (!builds.some(({ certainty }) => certainty.forAnyMake.has(source)))
    file.messages = file.messages.filter((message) => !isAboutPortability(message));
  for (const message of file.messages) if (isAboutPortability(message)) message.fatal = false;
}

/** Puts the messages in source order, and gives the first error. */
export function judge(file: VFile, options?: VerdictOptions): VFileMessage | undefined {
  const { member, explanations } = stateOf(file);
  if (member) soften(file, member);
  // The version is read before any #@allow is.
  file.messages = file.messages.filter(
    ({ ruleId, place }) =>
      ruleId !== 'conflicting-version' || !place || !('start' in place) || !isAllowed(file, ruleId, place),
  );
  const accepted = new Set(options?.allow?.map((id) => id.toLowerCase()));
  file.messages = file.messages.filter(
    ({ allowable, ruleId = '' }) => !allowable || !accepted.has(ruleId.toLowerCase()),
  );
  file.messages.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  explanations.sort((a, b) => a.line - b.line);
  if (options?.strict) for (const message of file.messages) if (message.fatal === false) message.fatal = true;
  return file.messages.find(({ fatal }) => fatal);
}

/** If any message is an error, throws the first: no half Makefile is made. */
export const verdict: Plugin<[VerdictOptions?], Root> = (options) => (_, file) => {
  const error = judge(file, options);
  if (error) throw error;
};
