import type { Plugin } from 'unified';
import { encode, hasStrayBytes } from '../../src/syntax/encoding.js';
import { stringify } from '../../src/syntax/stringify.js';
import type { Root } from '../../src/syntax/tree.js';

/** Writes a Makefile. The result is bytes only if the input had some that are not UTF-8. */
export const makefileStringify: Plugin<[], Root, string | Uint8Array> = function () {
  this.compiler = (tree) => {
    const text = stringify(tree as Root);
    return hasStrayBytes(text) ? encode(text) : text;
  };
};
