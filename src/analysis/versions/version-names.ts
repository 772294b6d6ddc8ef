import { mentionsIn, referenceEnd } from '../../syntax/references.js';
import { compareVersions, isPosix, type Target } from '../../versions.js';
import { perProject, type Facts } from '../source-facts.js';
import { projectMentions } from '../variables/mentions.js';
import { withReaders } from '../variables/readers.js';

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
  if (!probed.some((name) => text.includes(name))) return false;
  const calls = mentionsIn(text).filter(({ name, kind }) => kind === 'function' && isProbed(name));
  const isConstant = ({ name, start }: (typeof calls)[number]): boolean => {
    const inner = text.slice(start + 2 + name.length, referenceEnd(text, start));
    const own = name === 'let' ? (inner.split(',')[0] ?? '').trim().split(/\s+/) : [];
    return mentionsIn(inner).every((mention) => mention.kind === 'variable' && own.includes(mention.name));
  };
  return calls.length > 0 && calls.every(isConstant);
}

export const mayReadVersion = (facts: Facts): boolean =>
  [...builtIn, ...probed.flatMap((name) => [`(${name} `, `{${name} `])].some((word) =>
    projectMentions(facts, word),
  );

/** `MAKE_VERSION`, `.FEATURES`, a variable that tries a function, and each that reads one of them, however indirectly. */
const versionNames = perProject(({ variables }) => {
  const probes = variables
    .names()
    .filter((name) => variables.values(name).some(({ text }) => triesFunction(text)));
  return withReaders(variables, [...builtIn, ...probes]);
});

/** Whether the expansion of make text depends on which make it is. */
export function readsVersion(facts: Facts, text: string): boolean {
  const names = versionNames(facts);
  return (
    triesFunction(text) || mentionsIn(text).some(({ name, kind }) => kind === 'variable' && names.has(name))
  );
}
