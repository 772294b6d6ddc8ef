import { dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { foldersFrom } from '../disk/paths.js';
import { checkoutOf } from '../ownership/git.js';

/** Undefined for what is not a file of this machine, such as a buffer that was never saved. */
export function fileOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The folder of a file's project: the innermost of the editor's that holds it, or its Git checkout, or its own. */
export function folderOf(file: string, editorFolders: string[]): string {
  const isOpen = (folder: string): boolean => editorFolders.some((other) => relative(other, folder) === '');
  return foldersFrom(dirname(file)).find(isOpen) ?? checkoutOf(dirname(file)) ?? dirname(file);
}
