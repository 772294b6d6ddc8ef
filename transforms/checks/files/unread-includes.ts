import posix from 'path-browserify';
import type { VFile } from 'vfile';
import type { Link } from '../../../src/analysis/project/reading/reading.js';
import { stateOf } from '../../../src/report/state.js';

/** The includes of a file that mkpp has not read, though they are meant to be there. */
export function unreadIncludes(file: VFile): (Link & { isThere: boolean })[] {
  const { member } = stateOf(file);
  return (member?.links ?? []).flatMap((link) => {
    const { node, path, to } = link;
    if (path === undefined) return { ...link, isThere: false };
    if (
      !member ||
      to ||
      node.type !== 'include' ||
      path.startsWith('/dev/') ||
      member.project.otherFiles(link).length
    )
      return [];
    const { reader } = member.project;
    if (node.keyword !== 'include' && reader.read(path) === undefined) return [];
    return { ...link, isThere: reader.list?.(posix.dirname(path)).includes(posix.basename(path)) ?? false };
  });
}
