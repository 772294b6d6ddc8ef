import path, { type PlatformPath } from 'node:path';

// A project spells every path with `/`, as make does. It knows nothing of drives or network shares.

/** A path of the system, as a project spells it. */
export function projectPath(name: string, system: PlatformPath = path): string {
  if (system.sep === '/') return name;
  // `C:file` starts from the current folder of that drive.
  return (/^[a-z]:(?![\\/])/i.test(name) ? system.resolve(name) : name).replaceAll('\\', '/');
}

/** A path that a project has put together from the `named` ones, as the system must be given it. */
export function diskPath(name: string, named: string[], system: PlatformPath = path): string {
  if (system.sep === '/') return name;
  // The project takes `C:/sdk` for a relative name, and `//server/share` for `/server/share`.
  const whole = name.replace(/^.*\/(?=[a-z]:\/)/i, '');
  const isShared = named.some((other) =>
    `/${whole}`.startsWith(/^\/\/[^/]+\/[^/]+\//.exec(other)?.[0] ?? '\0'),
  );
  return isShared ? `/${whole}` : whole;
}

/** The path from a folder down to a file, with `/`; undefined if the file lies elsewhere. */
export function pathBelow(folder: string, name: string, system: PlatformPath = path): string | undefined {
  const below = system.relative(folder, name);
  // From one drive to another, the relative path is an absolute one.
  return system.isAbsolute(below) || below.split(system.sep)[0] === '..'
    ? undefined
    : projectPath(below, system);
}

/** A folder, and each one above it. */
export function foldersFrom(folder: string): string[] {
  const folders = [path.resolve(folder)];
  for (const each of folders) if (path.dirname(each) !== each) folders.push(path.dirname(each));
  return folders;
}
