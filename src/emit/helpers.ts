import type { VFile } from 'vfile';
import { stateOf } from '../report/state.js';
import { runtime } from './runtime.generated.js';

/** A make variable that generated text calls. Its source, and the reasons for it, are in runtime/. */
export interface Helper {
  name: string;
  /** The comment line that stands above it. */
  about: string;
  source: string;
  /** It does only the simplest case. It is defined with `?=`, so the full form wins if another file needs that. */
  isShort: boolean;
  /** The helpers that it calls. */
  needs: string[];
}

const allHelpers: Helper[] = runtime;

export const helperNames = (source: string): string[] => source.match(/mkpp\.\w+(?![\w.-])/g) ?? [];

/** Notes a use of some helpers, and whether their short forms are enough for it. */
export function noteUse(file: VFile, names: string[], isSimple: boolean): void {
  const forms = stateOf(file).shortForms;
  for (const name of names) forms.set(name, isSimple && forms.get(name) !== false);
}

/** The named helpers and the ones that they call, in the order of runtime/, apart from those that are `present`. */
export function helpersFor(
  names: Iterable<string>,
  shortForms?: Map<string, boolean>,
  present?: Set<string>,
): Helper[] {
  const chosen = allHelpers.filter(
    ({ name, isShort }) => isShort === (shortForms?.get(name) ?? false) && !present?.has(name),
  );
  const byName = new Map(chosen.map((helper) => [helper.name, helper]));
  const needed = new Set(names);
  for (const name of needed) for (const inner of byName.get(name)?.needs ?? []) needed.add(inner);
  return chosen.filter(({ name }) => needed.has(name));
}
