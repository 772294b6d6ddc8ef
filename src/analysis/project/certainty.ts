import type { Link, Reading } from './reading/reading.js';
import type { Source } from './source.js';
import { addTo, keptIn, remembered } from '../../syntax/maps.js';

/** A variable that is set nowhere may still be given on the command line, and then names another file. */
export const isSure = ({ conditional, origin }: Link): boolean => !conditional && origin !== 'unset';

/** Which sources of a reading make is sure to read, whatever its conditionals decide. */
export class Certainty {
  /** Those that the root leads to outside any conditional. */
  readonly always: Set<Source>;
  /** Like `always`, if a variable that is set nowhere is empty. */
  readonly byDefault: Set<Source>;
  /** Those that the sources alone name, whatever make is started with. */
  readonly named: Set<Source>;
  /** Those that make can reach without passing a test of its version. */
  readonly forAnyMake: Set<Source>;
  private readonly outward = new Map<Source, Link[]>();
  private readonly inward = new Map<Source, Link[]>();
  private readonly heads = new Map<Source, Source>();
  private readonly readWith = remembered((head: Source) => this.closure(head, isSure));

  constructor({ root, links }: Reading) {
    for (const link of links) {
      if (!link.to || link.to === root || link.to === link.from) continue;
      addTo(this.outward, link.from, link);
      addTo(this.inward, link.to, link);
    }
    this.always = this.closure(root, isSure);
    this.byDefault = this.closure(root, ({ conditional }) => !conditional);
    this.named = this.closure(root, ({ origin }) => !origin);
    this.forAnyMake = this.closure(root, ({ testsVersion }) => !testsVersion);
  }

  private closure(start: Source, follows: (link: Link) => boolean): Set<Source> {
    const found = new Set([start]);
    for (const source of found)
      for (const link of this.outward.get(source) ?? []) if (link.to && follows(link)) found.add(link.to);
    return found;
  }

  /** The one source that includes this one, if there is only one. */
  includerOf(source: Source): Source | undefined {
    const [first, ...others] = this.inward.get(source) ?? [];
    return others.every(({ from }) => from === first?.from) ? first?.from : undefined;
  }

  /** The outermost source that is read exactly when this one is; undefined if that is always. */
  headOf(source: Source): Source | undefined {
    if (this.always.has(source)) return undefined;
    return keptIn(this.heads, source, () => {
      const includer = this.includerOf(source);
      return (this.inward.get(source)?.some(isSure) && includer && this.headOf(includer)) || source;
    });
  }

  /** Whether make reads `other` in every run in which it reads `source`. */
  implies(source: Source, other: Source): boolean {
    if (this.always.has(other)) return true;
    for (let head = this.headOf(source); head;) {
      if (this.readWith(head).has(other)) return true;
      const includer = this.includerOf(head);
      head = includer && this.headOf(includer);
    }
    return false;
  }
}
