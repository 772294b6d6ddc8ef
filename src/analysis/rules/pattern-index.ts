import type { Pattern } from '../../syntax/expressions/patterns.js';
import { addTo } from '../../syntax/maps.js';

const spelling = (prefix: string, suffix: string): string => `${prefix}\0${suffix}`;

/** Patterns, each with its entries, from which those that take in another pattern are found without a search. */
export class PatternIndex<Entry> {
  private readonly entries = new Map<string, Entry[]>();
  private readonly prefixLengths = new Set<number>();
  private readonly suffixLengths = new Set<number>();

  add({ prefix, suffix }: Pattern, entry: Entry): void {
    addTo(this.entries, spelling(prefix, suffix), entry);
    this.prefixLengths.add(prefix.length);
    this.suffixLengths.add(suffix.length);
  }

  /** The entries of each pattern that matches all that this one does, with the stem that it finds there. */
  *covering({ prefix, suffix }: Pattern): Generator<{ entries: Entry[]; stem: string }> {
    for (const head of this.prefixLengths) {
      for (const tail of this.suffixLengths) {
        if (head > prefix.length || tail > suffix.length) continue;
        const cut = suffix.length - tail;
        const stem = `${prefix.slice(head)}%${suffix.slice(0, cut)}`;
        const entries = this.entries.get(spelling(prefix.slice(0, head), suffix.slice(cut)));
        if (entries) yield { entries, stem };
      }
    }
  }
}
