import type { VFile } from 'vfile';
import { report } from '../../report/report.js';
import { stateOf } from '../../report/state.js';
import { lineOf } from '../../syntax/positions.js';
import type { Root } from '../../syntax/tree.js';
import { factsWith, pragmasOf, type Facts } from '../source-facts.js';
import { Certainty } from './certainty.js';
import { declarationIn, oldestOf, versionsIn, type Declaration } from './declared.js';
import { Folders, type Reader } from './files.js';
import { maxIncludeDepth, maxSources } from './limits.js';
import { OtherFiles, type OtherFile } from './plain/other-files.js';
import type { Link } from './reading/reading.js';
import { readProject } from './reading/roots.js';
import { Sharing, type Build } from './sharing.js';
import { Sources, type Source } from './source.js';
import type { Start } from './reading/sub-makes.js';
import { keptIn } from '../../syntax/maps.js';

/** A source, with its place in the project. */
export interface Member {
  source: Source;
  /** The runs of make that read it: one for each root. */
  builds: Build[];
  /** What its lines include. */
  links: Link[];
  /** The sources on which its recipes start make. */
  starts: Start[];
  /** Whether it has a `#@make-version` of its own. */
  declares: boolean;
  /** The oldest version that its builds ask of it. */
  inherited: Declaration | undefined;
  project: Project;
  facts?: Facts;
}

declare module '../../report/state.js' {
  interface State {
    /** Unset if the file is compiled alone, and its includes are not read. */
    member?: Member;
  }
}

/** Sets each build's `family`. Builds that start one another share one list, in make's order. */
function joinFamilies(builds: Build[]): void {
  const byRoot = new Map(builds.map((build) => [build.root, build]));
  const neighbours = new Map(builds.map((build) => [build, new Array<Build>()]));
  for (const build of builds) {
    for (const started of build.starts.flatMap(({ to }) => byRoot.get(to) ?? [])) {
      neighbours.get(build)?.push(started);
      neighbours.get(started)?.push(build);
    }
  }
  for (const first of builds) {
    if (first.family.length) continue;
    const found = new Set([first]);
    for (const build of found) for (const other of neighbours.get(build) ?? []) found.add(other);
    const family = [...found];
    for (const build of family) build.family = family;
  }
}

/** The named sources, and those that they include or start. */
export class Project {
  /** In make's order. */
  readonly members = new Map<Source, Member>();
  /** By the path as it was given; undefined for one that the reader lacks. */
  readonly named: Map<string, Source | undefined>;
  /** A limit was passed, so the includes are known only in part. */
  readonly isRefused: boolean;
  /** The oldest version that a named source declares. */
  readonly declared: Declaration | undefined;
  private readonly sharing = new Sharing();
  private readonly others: OtherFiles;

  constructor(
    paths: string[],
    readonly reader: Reader,
    parseFile: (file: VFile) => Root,
    /** As `--make-version`. */
    readonly makeVersion?: string,
  ) {
    const sources = new Sources(reader, parseFile);
    const folders = new Folders(reader, paths);
    this.others = new OtherFiles(reader, folders);
    this.named = new Map(paths.map((path) => [path, sources.name(path)]));
    const named = [...new Set(this.named.values())].filter((source) => source !== undefined);
    const readings = readProject(named, sources, folders);
    const builds = readings.map((reading): Build => {
      const plainValues = [...reading.sources].some(
        ({ tree, file }) => pragmasOf(tree, file, 'assume').length,
      );
      return { ...reading, certainty: new Certainty(reading), plainValues, family: [] };
    });
    joinFamilies(builds);
    const seen = new Map<Source, Set<string>>();
    for (const [build, versions] of versionsIn(builds)) this.add(build, versions, seen);
    this.declared = oldestOf(named.map(declarationIn));

    const excess = readings.find((reading) => reading.excess)?.excess;
    this.isRefused = excess !== undefined;
    if (!excess) return;
    const { link, limit } = excess;
    report(
      link.from.file,
      'too-many-includes',
      link.node,
      limit,
      limit === 'depth' ? maxIncludeDepth : maxSources,
    );
  }

  private add(
    build: Build,
    versions: Map<Source, Declaration | undefined>,
    seen: Map<Source, Set<string>>,
  ): void {
    for (const [source, version] of versions) {
      const member = this.members.get(source) ?? this.admit(source);
      member.builds.push(build);
      member.inherited = oldestOf([member.inherited, version]);
      if (build.sources.size > 1) stateOf(source.file).shared = () => this.factsFor(member);
    }
    for (const start of build.starts) this.members.get(start.from)?.starts.push(start);
    for (const link of build.links) {
      const keys = keptIn(seen, link.from, () => new Set());
      const key = `${lineOf(link.node)} ${link.path ?? ''}`;
      if (!keys.has(key)) this.members.get(link.from)?.links.push(link);
      keys.add(key);
    }
  }

  private admit(source: Source): Member {
    const member: Member = {
      source,
      builds: [],
      links: [],
      starts: [],
      declares: declarationIn(source) !== undefined,
      inherited: undefined,
      project: this,
    };
    this.members.set(source, member);
    stateOf(source.file).member = member;
    return member;
  }

  factsFor(member: Member): Facts {
    const { source, builds } = member;
    return (member.facts ??= factsWith(this.sharing.factsFor(source, builds), source.tree, source.file));
  }

  otherFiles(link: Link): OtherFile[] {
    return this.others.behind(link);
  }
}
