import { addTo, groupBy, keptIn } from '../../syntax/maps.js';

/** How many characters of a pattern stand before and after its `%`. */
type Frame = [before: number, after: number];

const frameOf = (pattern: string): Frame => [pattern.indexOf('%'), pattern.length - pattern.indexOf('%') - 1];

/** The one pattern of that frame that matches the name. */
const patternFor = (name: string, [before, after]: Frame): string | undefined =>
  name.length > before + after ? `${name.slice(0, before)}%${name.slice(name.length - after)}` : undefined;

/** Finds lines by their targets, without looking at every line. */
export class NameIndex<Item extends { names: string[] }> {
  private readonly byName = new Map<string, Item[]>();
  private readonly frames = new Map<string, Frame>();
  /** For each frame that has been asked about, the names by the pattern that matches them. */
  private readonly byFrame = new Map<string, Map<string | undefined, string[]>>();

  constructor(items: Item[]) {
    for (const item of items) for (const name of item.names) addTo(this.byName, name, item);
    for (const name of this.byName.keys())
      if (name.includes('%')) this.frames.set(frameOf(name).join(), frameOf(name));
  }

  /** The lines that hold this very word. */
  holding(name: string): Item[] {
    return this.byName.get(name) ?? [];
  }

  /** The lines that hold one of the names, a pattern for one, or a name that one of them is a pattern for. */
  overlapping(names: string[]): Item[] {
    const patterns = (name: string): string[] =>
      [...this.frames.values()].flatMap((frame) => patternFor(name, frame) ?? []);
    const words = new Set(names.flatMap((name) => [name, ...patterns(name), ...this.matchedBy(name)]));
    return [...new Set([...words].flatMap((word) => this.holding(word)))];
  }

  private matchedBy(pattern: string): string[] {
    if (!pattern.includes('%')) return [];
    const frame = frameOf(pattern);
    const names = keptIn(this.byFrame, frame.join(), () =>
      groupBy(this.byName.keys(), (name) => patternFor(name, frame)),
    );
    return names.get(pattern) ?? [];
  }
}
