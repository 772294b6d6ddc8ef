import { compareVersions, oldestVersion, since, targetFor } from '../../versions.js';

/** Bug-fix releases. They are not suggested for a mistyped version. */
const repairs = ['4.2.1', '4.4.1'];

const releases = [
  ...new Set([oldestVersion, ...targetFor('999', true).features.map(since), ...repairs]),
].sort(compareVersions);

/** For a version that no make has, the release with the same digits, or else the newest before it. */
export function releaseMeant(version: string): string | undefined {
  // Test releases are numbered from 90, and some systems ship them.
  const base = version.replace(/(?<=\.\d+)\.9\d$/, '');
  if (/^posix$/i.test(base) || releases.some((release) => compareVersions(release, base) === 0))
    return undefined;
  const digits = (text: string): string => text.replaceAll('.', '').replace(/0+$/, '');
  return (
    releases.find((release) => digits(release) === digits(version)) ??
    releases.findLast((release) => !repairs.includes(release) && compareVersions(release, version) < 0)
  );
}
