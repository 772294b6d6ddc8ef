import type { VFile } from 'vfile';
import { report } from '../../report/report.js';
import type { Context } from '../../script/context.js';
import { joinerFor, type Joiner } from '../../script/joining/join.js';
import type { Script, Strategy } from '../../script/types.js';
import { stateOf } from '../../report/state.js';
import { pragmaArguments } from '../../syntax/parser/pragma-arguments.js';
import type { Pragma, PragmaName, Rule } from '../../syntax/tree.js';
import { describeTarget, since, supports, type Target } from '../../versions.js';
import { largeText, weight } from './echo.js';

export interface Traits {
  large: boolean;
  references: boolean;
  chunked: boolean;
}

export interface Choice {
  strategy: Strategy | 'joined';
  reason: string;
}

interface Row {
  /** Before `$(file …)`, and when there is no cause to use it. */
  plain: Strategy;
  whyPlain: string;
  whyFile: (traits: Traits) => string | false;
}

const table: Partial<Record<PragmaName, Row>> = {
  heredoc: {
    plain: 'echo',
    whyPlain: 'the text is small, and so are the values that the sources show',
    whyFile: ({ large, references }) =>
      (large && 'the text is large') ||
      (references && 'the size of a value is unknown, so a scratch file is used if it turns out large'),
  },
  multiline: {
    plain: 'echo',
    whyPlain: 'the script is small',
    whyFile: ({ large, chunked }) =>
      (large && 'the script is large') ||
      (chunked && 'a scratch file is used if its chunked list turns out long'),
  },
  chunk: {
    plain: 'foreach',
    whyPlain: '',
    whyFile: () => 'a scratch file is used for as-file, or if the list turns out long',
  },
};

export const isLarge = ({ value, borrowedBytes }: Script): boolean =>
  weight(value) + borrowedBytes > largeText;

/** How to join a script of several lines, or why it has the general form. */
export function formOf(script: Script, rule: Rule, context: Context): Joiner | string {
  const forced = script.requests.find(({ strategy }) => strategy)?.strategy;
  if (forced) return `the pragma says strategy=${forced}`;
  return isLarge(script)
    ? 'it is too large for one command line on Windows'
    : joinerFor(script, rule, context);
}

export function chooseStrategy(
  name: PragmaName,
  forced: Strategy | undefined,
  target: Target,
  traits: Traits,
): Choice {
  const { plain = 'echo', whyPlain = '', whyFile } = table[name] ?? {};
  if (forced) return { strategy: forced, reason: `the pragma says strategy=${forced}` };
  if (!supports(target, 'file-write'))
    return { strategy: plain, reason: `${describeTarget(target)} has no $(file …)` };
  const reason = whyFile?.(traits);
  return reason ? { strategy: 'file', reason } : { strategy: plain, reason: whyPlain };
}

/** The pragma's `strategy=`, if it has one that can be used; any other is reported. */
export function forcedStrategy(file: VFile, pragma: Pragma, onVariable = false): Strategy | undefined {
  const { strategy } = pragmaArguments(pragma);
  if (strategy === undefined) return undefined;
  const { target } = stateOf(file);
  const usable: Strategy[] = onVariable ? [] : [table[pragma.name]?.plain ?? 'echo', 'file'];
  const found = usable.find((name) => name === strategy);
  if (!found) report(file, 'bad-strategy', pragma, pragma.name, strategy, usable);
  else if (found !== 'file' || supports(target, 'file-write')) return found;
  else report(file, 'strategy-too-new', pragma, found, since('file-write'), describeTarget(target));
  return undefined;
}
