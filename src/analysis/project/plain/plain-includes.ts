import type { VFile } from 'vfile';
import { stateOf } from '../../../report/state.js';
import { splitWords } from '../../../syntax/references.js';
import type { Include, Root, Text } from '../../../syntax/tree.js';
import type { Facts } from '../../source-facts.js';
import { hasNoRecipes } from '../reading/reading.js';

/** A file that a source includes, and that mkpp does not rewrite. */
export interface PlainInclude {
  node: Include | Text;
  /** Undefined if mkpp has not read it. */
  found: { path: string; tree: Root } | undefined;
}

export function plainIncludesOf(file: VFile, { includes, variables }: Facts): PlainInclude[] {
  const { member, inBody } = stateOf(file);
  if (inBody) return [];
  if (!member)
    return includes
      .filter(({ value }) => !splitWords(variables.resolve(value)).every(hasNoRecipes))
      .map((node) => ({ node, found: undefined }));
  return member.links.flatMap((link): PlainInclude[] => {
    const { node, to, path } = link;
    if (path === undefined) return [{ node, found: undefined }];
    if (to) return to.role === 'template' ? [{ node, found: { path, tree: to.tree } }] : [];
    return member.project.otherFiles(link).map((found) => ({ node, found }));
  });
}

/** The way to have a lowering reach such a file. */
export const makeItASource = ({ found }: PlainInclude): string =>
  found
    ? `make ${found.path} a source, ${found.path}.in, and give both to mkpp --write`
    : "write out the file's NAME, make it a source, NAME.in, and give both to mkpp --write";
