import type { Plugin } from 'unified';
import { headerFor, isHeader } from '../../src/syntax/header.js';
import type { Root, Statement } from '../../src/syntax/tree.js';

export interface HeaderOptions {
  /** False leaves the header out. */
  header?: boolean | undefined;
}

const commentText = (node: Statement | undefined): string => (node?.type === 'comment' ? node.value : '');

/** Says that the file is generated, and from what. */
export const header: Plugin<[HeaderOptions?], Root> = (options) => (tree, file) => {
  const at = commentText(tree.children[0]).startsWith('#!') ? 1 : 0;
  if (options?.header === false || isHeader(commentText(tree.children[at]))) return;
  if (tree.children.length === at) tree.raws = { finalNewline: true };
  tree.children.splice(at, 0, { type: 'comment', value: headerFor(file.basename) });
};
