import { runtime } from './runtime.generated.js';

/** A make variable that generated text calls. Its source, and the reasons for it, are in runtime/. */
export interface Helper {
  name: string;
  /** The comment line that stands above it. */
  about: string;
  source: string;
  /** The helpers that it calls. */
  needs: string[];
}

const helpers: Helper[] = runtime;

const byName = new Map(helpers.map((helper) => [helper.name, helper]));

export const helperNames = (source: string): string[] => source.match(/mkpp\.\w+(?![\w.-])/g) ?? [];

/** The named helpers and the ones that they call, in the order of runtime/. */
export function helpersFor(names: Iterable<string>): Helper[] {
  const needed = new Set(names);
  for (const name of needed) for (const inner of byName.get(name)?.needs ?? []) needed.add(inner);
  return helpers.filter(({ name }) => needed.has(name));
}
