import { unified, type Processor } from 'unified';
import { VFile } from 'vfile';
import type { VFileMessage } from 'vfile-message';
import { header, type HeaderOptions } from '../transforms/output/header.js';
import { helpers } from '../transforms/output/helpers.js';
import { makeVersion, type MakeVersionOptions } from '../transforms/pragmas/make-version.js';
import { verdict, type VerdictOptions } from '../transforms/output/verdict.js';
import phases from '../transforms/phases/all.js';
import { stateOf, type Explanation } from './report/state.js';
import { decode, encode } from './syntax/encoding.js';
import { parse } from './syntax/parse.js';
import { makefileParse } from '../transforms/input/makefile-parse.js';
import { makefileStringify } from '../transforms/output/makefile-stringify.js';
import { stringify } from './syntax/stringify.js';
import type { Root } from './syntax/tree.js';

/** The frozen processor. Call it for a copy to configure or extend: `mkpp().use(myPlugin)`. */
export const mkpp = unified()
  // 1. Bytes to tree.
  .use(makefileParse)
  // 2. Read the pragmas, and check the source as it was written.
  .use(makeVersion)
  .use(phases.checks)
  // 3. Rewrite it for the declared make.
  .use(phases.rewrites)
  // 4. Finish the file, or refuse it.
  .use([helpers, header, verdict])
  // 5. Tree to bytes.
  .use(makefileStringify)
  .freeze() as Processor<Root, Root, Root, Root, string | Uint8Array>;

export interface Options extends MakeVersionOptions, HeaderOptions, VerdictOptions {
  /** The source's name, for the header and the messages. */
  path?: string | undefined;
}

export interface Result {
  /** The Makefile; undefined if there is an error. Write it with `encode` if the input was not all UTF-8. */
  output: string | undefined;
  /** In source order. `fatal` is true for an error, and `note` holds the hint. */
  messages: VFileMessage[];
  explanations: Explanation[];
}

/** Turns the text or bytes of a `Makefile.in` into a Makefile. A fault in the input is a message, never a throw. */
export function compile(source: string | Uint8Array, options: Options = {}): Result {
  const processor = mkpp().use([
    [makeVersion, { makeVersion: options.makeVersion }],
    [header, { header: options.header }],
    [verdict, { strict: options.strict }],
  ]);
  const file = new VFile({ value: source, ...(options.path && { path: options.path }) });
  let output: string | undefined;
  try {
    output = stringify(processor.runSync(processor.parse(file), file));
  } catch (error) {
    if (!file.messages.includes(error as VFileMessage)) throw error;
  }
  return { output, messages: file.messages, explanations: stateOf(file).explanations };
}

export { decode, encode, parse, stringify, makefileParse, makefileStringify };
export { makeVersion, helpers, header, verdict };
export * from '../transforms/phases/all.js';
export type { Explanation, HeaderOptions, MakeVersionOptions, VerdictOptions };
export type { RuleId } from './report/catalogue.js';
export type { Script } from './script/types.js';
export type * from './syntax/tree.js';
