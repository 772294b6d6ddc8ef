import { decode } from '../../../syntax/encoding.js';
import { findDeepNesting, hasTooManyLines, maxInputBytes } from '../../../syntax/limits.js';
import { parse } from '../../../syntax/parser/parse.js';
import type { Root } from '../../../syntax/tree.js';
import type { Folders, Reader } from '../files.js';
import { isKnown } from '../../../syntax/expressions/functions.js';
import { maxSources } from '../limits.js';
import { hasNoRecipes, type Link } from '../reading/reading.js';
import { Scope } from '../reading/scope.js';

export interface OtherFile {
  path: string;
  tree: Root;
}

/** The included files that have no source. They are read for messages alone, and only on demand. */
export class OtherFiles {
  private readonly trees = new Map<string, Root | undefined>();

  constructor(
    private readonly reader: Reader,
    private readonly folders: Folders,
  ) {}

  private treeOf(path: string, prefix: string): Root | undefined {
    const key = prefix + path;
    if (!this.trees.has(key) && this.trees.size < maxSources) {
      const value = this.reader.read(path);
      const text = value === undefined || value.length > maxInputBytes ? '\0' : decode(value);
      const isMakefile =
        !text.includes('\0') && !hasTooManyLines(text) && findDeepNesting(text) === undefined;
      this.trees.set(key, isMakefile ? parse(text, { prefix }) : undefined);
    }
    return this.trees.get(key);
  }

  /** The file that a line includes, and those that it includes in turn. */
  behind({ path: first, prefix, folder }: Link): OtherFile[] {
    const scope = new Scope(this.folders, folder, undefined);
    const paths = new Set(first === undefined ? [] : [first]);
    const found: OtherFile[] = [];
    for (const path of paths) {
      const tree = this.treeOf(path, prefix);
      if (!tree) continue;
      found.push({ path, tree });
      scope.timeline.opened.push(scope.nameOf(path));
      for (const node of tree.children) {
        if (node.type === 'assignment') scope.assign(node, { closedAt: Infinity });
        if (node.type !== 'include') continue;
        for (const { name } of scope.included(node.value))
          if (isKnown(name) && !hasNoRecipes(name)) paths.add(scope.locate(name));
      }
    }
    return found;
  }
}
