import posix from 'path-browserify';
import { maxIncludeDepth, maxSources } from '../limits.js';
import { recipePrefixAfter, setsRecipePrefix } from '../../../syntax/parser/recipe-prefix.js';
import { callsIn } from '../../../syntax/expressions/search.js';
import { splitWords } from '../../../syntax/references.js';
import type { Include, Line, Text } from '../../../syntax/tree.js';
import type { Folders } from '../files.js';
import { isKnown } from '../../../syntax/expressions/functions.js';
import type { Environment, NameOrigin } from './question.js';
import { Scope, includeLine, type Included } from './scope.js';
import type { Lifetime } from './timeline.js';
import type { Source, Sources, Step } from '../source.js';
import { namesMake, startsIn, type Start } from './sub-makes.js';
import { isDefinition } from '../../../syntax/walk.js';

/** One file that one line includes. */
export interface Link {
  from: Source;
  node: Include | Text;
  /** Undefined if only make can tell the name. */
  path: string | undefined;
  /** Undefined if the file has no source. */
  to: Source | undefined;
  conditional: boolean;
  /** Set if the sources alone do not give the name. */
  origin: NameOrigin | undefined;
  /** The line is inside a test of `MAKE_VERSION` or `.FEATURES`. */
  testsVersion: boolean;
  /** The recipe prefix that the file starts with. */
  prefix: string;
  /** Whether another recipe prefix is in force when the file ends. */
  changesPrefix: boolean;
  /** The folder in which make runs. */
  folder: string;
}

/** What make reads when it is started on one source. */
export interface Reading {
  root: Source;
  /** The folder in which make runs. */
  folder: string;
  /** What its parent make hands it. */
  environment: Environment | undefined;
  /** In the order in which they are first opened. */
  sources: Set<Source>;
  /** The steps of all of them, in make's order: up to `end`, from where the last run of that source ended. */
  runs: { source: Source; end: number }[];
  links: Link[];
  /** The other sources on which its recipes start make. */
  starts: Start[];
  /** Whether a file that is no source may define variables. */
  open: boolean;
  /** The include at which a limit was passed, and the reading given up. */
  excess?: { link: Link; limit: 'depth' | 'count' };
}

/** Dependency lists and settings files, which hold no recipes. */
export const hasNoRecipes = (name: string): boolean => /(\.d|\.env(\.\w+)?)['")}]*$/.test(name);

const isDependencyList = (name: string): boolean => /\.d['")}]*$/.test(name);

interface Frame extends Lifetime {
  testsVersion: boolean;
}

class Make {
  readonly reading: Reading;
  readonly scope: Scope;
  private prefix = '\t';
  private readonly active = new Set<Source>();
  /** The sources that set the recipe prefix or compute names, and so may do something new each time. */
  private readonly repeatable = new Set<Source>();
  /** How many steps may still be taken in files that have been read before. */
  private spare = 500_000;
  private templatesInclude = false;

  constructor(
    root: Source,
    folder: string,
    private readonly sources: Sources,
    folders: Folders,
    environment: Environment | undefined,
  ) {
    this.reading = {
      root,
      folder,
      environment,
      sources: new Set(),
      runs: [],
      links: [],
      starts: [],
      open: false,
    };
    this.scope = new Scope(folders, folder, environment);
  }

  read(source: Source, name: string, outer: Frame): void {
    const { reading, scope } = this;
    const isFirst = !reading.sources.has(source);
    scope.timeline.opened.push(name);
    if (!isFirst && (this.active.has(source) || source.isGuarded || !this.repeatable.has(source))) return;
    if (!isFirst && (this.spare -= source.steps.length) < 0) return;
    const settles = !source.isRead;
    if (settles) source.startWith(this.prefix);
    source.isRead = true;
    reading.sources.add(source);
    this.active.add(source);
    const frames: Frame[] = [];
    for (let index = 0, step; !reading.excess && (step = source.steps[index]); index++) {
      const { node } = step;
      const frame = frames.at(-1) ?? outer;
      const names = this.take(source, node, frames, frame);
      if (!names.length || (node.type !== 'include' && node.type !== 'text')) continue;
      const before = this.prefix;
      if (isFirst) reading.runs.push({ source, end: index });
      for (const included of names) this.include(source, { ...step, node }, included, frame);
      if (this.prefix === before) continue;
      this.repeatable.add(source);
      if (settles) source.continueWith(this.prefix, node);
    }
    if (isFirst) reading.runs.push({ source, end: source.steps.length });
    this.active.delete(source);
  }

  /** Does what one line says, and gives the files that it includes. */
  private take(source: Source, node: Line, frames: Frame[], frame: Frame): Included[] {
    const { scope } = this;
    if (node.type === 'conditional') {
      const left = node.keyword.startsWith('if') ? undefined : frames.pop();
      if (left) scope.timeline.close(left);
      const testsVersion = frame.testsVersion || /MAKE_VERSION|\.FEATURES/.test(node.value);
      if (node.keyword !== 'endif') frames.push({ closedAt: Infinity, testsVersion });
    } else if (isDefinition(node)) {
      scope.assign(node, frame);
      this.templatesInclude ||= mayInclude(node.value);
      if (!setsRecipePrefix(node)) return [];
      const { children } = source.tree;
      this.prefix =
        recipePrefixAfter(node, children.slice(0, children.indexOf(node)), this.prefix) ?? this.prefix;
      this.repeatable.add(source);
    } else if (node.type === 'directive') scope.export(node);
    else if (node.type === 'rule' && node.targets.includes('.EXPORT_ALL_VARIABLES'))
      scope.export({ keyword: 'export', value: '' });
    else if (node.type === 'include') {
      const words = splitWords(node.value).filter((word) => !isDependencyList(word));
      if (words.some((word) => word.includes('$'))) this.repeatable.add(source);
      const names = scope.included(words.join(' '));
      this.reading.open ||= scope.globbed;
      return names;
    } else if (node.type === 'text' && node.value.includes('$')) {
      if (!this.templatesInclude && !mayInclude(node.value)) return [];
      this.repeatable.add(source);
      return scope.includedByEval(node.value);
    }
    return [];
  }

  private include(from: Source, step: Step & Pick<Link, 'node'>, included: Included, frame: Frame): void {
    const { reading, scope } = this;
    const { name, origin } = included;
    if (reading.excess || isDependencyList(name)) return;
    const path = isKnown(name) ? scope.locate(name) : undefined;
    const to = path === undefined ? undefined : this.sources.behind(path);
    const link: Link = {
      from,
      node: step.node,
      path,
      to,
      conditional: step.conditional || included.conditional,
      origin,
      testsVersion: frame.testsVersion,
      prefix: this.prefix,
      changesPrefix: false,
      folder: scope.folder,
    };
    // With another value the line names another file, which may define anything.
    reading.open ||= !to || to.role === 'template' || origin !== undefined;
    if (to ?? !hasNoRecipes(name)) reading.links.push(link);
    if (!to) {
      // `include` adds the file to MAKEFILE_LIST. `-include` does not if the file is missing.
      if (step.node.type === 'include' && step.node.keyword === 'include') scope.timeline.opened.push(name);
    } else if (!reading.sources.has(to) && reading.sources.size >= maxSources)
      reading.excess = { link, limit: 'count' };
    else if (!this.active.has(to) && this.active.size > maxIncludeDepth)
      reading.excess = { link, limit: 'depth' };
    else {
      const branch = included.conditional ? { ...frame } : frame;
      this.read(to, name.replace(/^(\.\/+)+/, ''), branch);
      link.changesPrefix = this.prefix !== link.prefix;
      if (included.conditional) scope.timeline.close(branch);
    }
  }
}

const mayInclude = (text: string): boolean =>
  text.includes('include') &&
  ((text.includes('\n') && text.search(includeLine) >= 0) ||
    callsIn(text, 'eval').some(({ args }) => /^[-s]?include\s/.test(args[0].source)));

const leadsOn = (node: Line): boolean =>
  node.type === 'rule'
    ? node.children.some((line) => line.type === 'command' && namesMake(line.value))
    : node.type === 'include' ||
      (node.type !== 'comment' && 'value' in node && (mayInclude(node.value) || namesMake(node.value)));

/** Follows the includes of one source, as a make does that runs in `folder`, and finds its sub-makes. */
export function readFrom(
  root: Source,
  folder: string,
  sources: Sources,
  folders: Folders,
  environment?: Environment,
): Reading {
  const make = new Make(root, folder, sources, folders, environment);
  const { reading, scope } = make;
  if (!root.tree.children.some(leadsOn)) return { ...reading, sources: new Set([root]) };
  const path = posix.normalize(root.generated).replace(/(?<=[^/])\.in$/, '');
  make.read(root, folder === '.' ? path : scope.nameOf(path), { closedAt: Infinity, testsVersion: false });
  if (!reading.excess)
    reading.starts = startsIn([...reading.sources], scope, sources, folders).filter(({ to }) => to !== root);
  return reading;
}
