import type { Call } from '../../syntax/expressions/tree.js';
import { callsIn, mentionsIn, readsOf } from '../../syntax/expressions/search.js';
import { splitWords } from '../../syntax/references.js';
import { compareVersions, isPosix, type Target } from '../../versions.js';
import type { Facts } from '../source-facts.js';
import { projectMentions } from '../variables/mentions.js';
import { holderOf } from '../variables/readers.js';

const builtIn = ['MAKE_VERSION', '.FEATURES'];

/** Whether a version is declared, and takes in a GNU make older than this one. */
export const isBefore = (target: Target, version: string): boolean =>
  target.declared && (isPosix(target) || compareVersions(target.version, version) < 0);

/** The functions that mkpp does not lower. A make that lacks one gives nothing for its call. */
export const probed = ['let', 'intcmp', 'guile'] as const;

export const isProbed = (name: string): name is (typeof probed)[number] =>
  probed.some((other) => other === name);

/** Whether make text calls such a function only on constants, which can tell nothing but whether it exists. */
export function triesFunction(text: string): boolean {
  const calls = callsIn(text, ...probed);
  const isConstant = ({ name, args }: Call): boolean => {
    const own = name === 'let' ? splitWords(args[0].source) : [];
    return args
      .flatMap(mentionsIn)
      .every((mention) => mention.kind === 'variable' && own.includes(mention.name));
  };
  return calls.length > 0 && calls.every(isConstant);
}

const versionWords = new RegExp(`MAKE_VERSION|\\.FEATURES|\\b(${probed.join('|')}) `);

/** A quick test, which errs towards yes. */
export const namesVersion = (text: string): boolean => versionWords.test(text);

export const mayReadVersion = (facts: Facts): boolean => projectMentions(facts, versionWords);

const asksVersion = (text: string): boolean => readsOf(text, ...builtIn).length > 0 || triesFunction(text);

const holderOfVersion = holderOf(asksVersion);

/** Whether the expansion of make text depends on which make it is. */
export const readsVersion = (facts: Facts, text: string): boolean =>
  asksVersion(text) || holderOfVersion(text, facts) !== undefined;
