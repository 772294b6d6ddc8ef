import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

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
  const above = [dirname(file)];
  for (const folder of above) if (dirname(folder) !== folder) above.push(dirname(folder));
  return (
    above.find((folder) => editorFolders.some((other) => relative(other, folder) === '')) ??
    above.find((folder) => existsSync(join(folder, '.git'))) ??
    dirname(file)
  );
}
