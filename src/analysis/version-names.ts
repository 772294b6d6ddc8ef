import { mentionsIn } from '../syntax/references.js';
import { perProject, type Facts } from './facts.js';
import { projectMentions } from './mentions.js';

const builtIn = ['MAKE_VERSION', '.FEATURES'];

export const mayReadVersion = (facts: Facts): boolean => builtIn.some((name) => projectMentions(facts, name));

/** `MAKE_VERSION`, `.FEATURES` and each variable whose value reads one of them, however indirectly. */
const versionNames = perProject(({ variables }) => {
  const readers = new Map<string, Set<string>>();
  for (const reader of variables.names()) {
    for (const { name } of variables.values(reader).flatMap(({ text }) => mentionsIn(text)))
      readers.set(name, (readers.get(name) ?? new Set<string>()).add(reader));
  }
  const names = new Set(builtIn);
  for (const name of names) for (const reader of readers.get(name) ?? []) names.add(reader);
  return names;
});

/** Whether the expansion of make text depends on which make it is. */
export function readsVersion(facts: Facts, text: string): boolean {
  const names = versionNames(facts);
  return mentionsIn(text).some(({ name, kind }) => kind === 'variable' && names.has(name));
}
