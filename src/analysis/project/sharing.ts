import type { VFile } from 'vfile';
import { nothingShared, share, type Shared, type SpecialTarget } from '../source-facts.js';
import type { Certainty } from './certainty.js';
import type { Reading } from './reading/reading.js';
import type { Source } from './source.js';
import { keptIn } from '../../syntax/maps.js';

/** One run of make: the sources that it reads, and which of them it reads whatever its conditionals decide. */
export interface Build extends Reading {
  certainty: Certainty;
  /** One of its sources has `#@assume plain-values`. */
  plainValues: boolean;
  /** This build, and each that it starts or is started by, at any distance. */
  family: Build[];
}

/** Everything that these builds read, each line once, as if every file were sure to be read. */
function gatherBuilds(builds: Build[]): { shared: Shared; byFile: Map<VFile, Source> } {
  const sources = [...new Set(builds.flatMap((build) => [...build.sources]))];
  const shared = nothingShared(sources.map(({ tree }) => tree));
  const done = new Map<Source, number>();
  for (const { source, end } of builds.flatMap(({ runs }) => runs)) {
    const start = done.get(source) ?? 0;
    for (const { node, conditional } of source.steps.slice(start, end))
      share(shared, node, conditional, source.file);
    done.set(source, Math.max(start, end));
  }
  shared.variables.open = builds.some(({ open }) => open);
  return { shared, byFile: new Map(sources.map((source) => [source.file, source])) };
}

/** What comes from a file that may not be read along with `source` is conditional. */
function viewFor(
  source: Source,
  builds: Build[],
  { shared, byFile }: ReturnType<typeof gatherBuilds>,
): Shared {
  const isSureIn = ({ certainty }: Build, file: VFile): boolean =>
    certainty.implies(source, byFile.get(file) ?? source);
  const isSure = (file: VFile): boolean => builds.every((build) => isSureIn(build, file));
  const special = new Map<string, SpecialTarget[]>();
  for (const [name, rules] of shared.special) {
    // Two includers that each say `.ONESHELL:` agree.
    const global = rules.filter(({ conditional, rule }) => !conditional && !rule.prerequisites);
    const isAgreed = builds.every((build) => global.some(({ file }) => isSureIn(build, file)));
    const holds = ({ file, rule }: SpecialTarget): boolean =>
      isSure(file) || (isAgreed && !rule.prerequisites && builds.some((build) => isSureIn(build, file)));
    special.set(
      name,
      rules.map((rule) => (holds(rule) ? rule : { ...rule, conditional: true })),
    );
  }
  return { trees: shared.trees, variables: shared.variables.doubting((file) => !isSure(file)), special };
}

/** Gives each source the facts of the builds that read it. Sources that are read together get the same object. */
export class Sharing {
  private readonly numbers = new Map<Build | Source | undefined, number>();
  private readonly gathered = new Map<string, ReturnType<typeof gatherBuilds>>();
  private readonly views = new Map<string, Shared>();

  private numbersOf(items: (Build | Source | undefined)[]): string {
    return items.map((item) => keptIn(this.numbers, item, () => this.numbers.size)).join();
  }

  factsFor(source: Source, builds: Build[]): Shared {
    const key = this.numbersOf(builds);
    const all = keptIn(this.gathered, key, () => gatherBuilds(builds));
    const viewKey = `${key} ${this.numbersOf(builds.map(({ certainty }) => certainty.headOf(source)))}`;
    return keptIn(this.views, viewKey, () => viewFor(source, builds, all));
  }
}
