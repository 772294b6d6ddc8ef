// What, apart from mkpp, writes a file of the build.
import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import type { Project } from '../../analysis/project/project.js';
import { isForConfigure } from '../../analysis/project/source.js';
import { isPattern, stemOf } from '../../syntax/expressions/patterns.js';
import { recipeOf } from '../../analysis/rules/recipes.js';
import { namesIn } from '../../analysis/rules/targets.js';
import type { Variables } from '../../analysis/variables/variables.js';
import { hasHeader } from '../../syntax/header.js';
import { addTo } from '../../syntax/maps.js';
import { lineOf } from '../../syntax/positions.js';
import type { Line, Rule } from '../../syntax/tree.js';
import { readText } from '../disk/read.js';
import { referencesIn } from '../../syntax/expressions/search.js';

/** The part of a name that follows its last reference, without a slash between them. */
function afterReferences(word: string): string {
  const last = referencesIn(word).at(-1);
  return last ? word.slice(last.end).replace(/^\//, '') : word;
}

/** The program that writes this file before make runs, as the files beside it show. */
export function configurerOf(path: string): string | undefined {
  if (existsSync(`${path}.am`))
    return `automake writes ${path}.in. To use mkpp there, rename ${path}.am to ${path}.am.in`;
  if (hasHeader(readText(path))) return 'mkpp wrote it, so it has a source already';
  const hasConfigure = ['configure', 'configure.ac', 'configure.in'].some((name) =>
    existsSync(posix.join(posix.dirname(path), name)),
  );
  if (!existsSync(`${path}.in`) || !(hasConfigure || isForConfigure(readText(`${path}.in`))))
    return undefined;
  return `autoconf's configure writes it from ${path}.in. To use mkpp there, rename that to ${path}.in.in`;
}

/** Whether the comments that open a file say that a program wrote it. */
export const saysGenerated = (text: string): boolean =>
  /do not (edit|modify)|(auto(matically)?[- ]?|@)generated|generated (automatically|by)/i.test(
    /^(?:#.*\n|\n){0,5}/.exec(text)?.[0] ?? '',
  );

/** A line of the build that writes a file. */
export interface Maker {
  /** The source that holds it. */
  path: string;
  line: number;
  /** It is a pattern rule or a suffix rule, which does not name the file. */
  isImplicit: boolean;
}

interface Named {
  /** The path, or its end from a `/` on, if the folder is a variable's. */
  name: string;
  /** Undefined where the recipe is empty or runs mkpp. Like any other, that keeps implicit rules off the file. */
  maker: Maker | undefined;
}

interface Implicit {
  /** Where make runs. */
  folder: string;
  target: string;
  prerequisites: string[];
  maker: Maker;
}

/** `.in:` and `.in.mk:` as the pattern rules that they stand for. */
function asPatterns(targets: string[], prerequisites: string[]): [string[], string[]] {
  const [, from, to = ''] = /^(\.[a-z]\w*)(\.\w+)?$/.exec(targets.join(' ')) ?? [];
  return from && !prerequisites.length ? [[...targets, `%${to}`], [`%${from}`]] : [targets, prerequisites];
}

/** Whether make could use a pattern rule for this file. */
function applies(
  { folder, target, prerequisites }: Implicit,
  path: string,
  exists: (path: string) => boolean,
): boolean {
  // A pattern without a slash is matched against the file's own name.
  const base = target.includes('/') ? folder : posix.dirname(path);
  const stem = stemOf(target, posix.relative(base, path));
  if (!stem) return false;
  const needed = prerequisites.filter(isPattern);
  // A folder that only make can tell is taken for the file's own.
  const pathOf = (word: string): string =>
    posix.join(
      base,
      afterReferences(word).replace('%', () => stem),
    );
  return needed.length > 0 && needed.map(pathOf).every(exists);
}

/** The rules and commands of a project, by the files that they write. */
export class Makers {
  /** By the file's own name. */
  private readonly named = new Map<string, Named[]>();
  private readonly implicit: Implicit[] = [];

  constructor(project: Project) {
    for (const member of project.members.values()) {
      const { variables } = project.factsFor(member);
      for (const folder of new Set(member.builds.map((build) => build.folder)))
        for (const node of member.source.tree.children) this.add(node, member.source.path, folder, variables);
    }
  }

  private add(node: Line, path: string, folder: string, variables: Variables): void {
    const text =
      node.type === 'rule' ? recipeOf(node) : node.type !== 'comment' && 'value' in node ? node.value : '';
    if (node.type === 'rule' ? !node.children.length : !text.includes('>')) return;
    const maker = { path, line: lineOf(node), isImplicit: false };
    const isOther = text.trim() !== '' && !/mkpp/i.test(variables.resolve(text));
    const redirected = [...text.matchAll(/(?<![->=])>[ \t]*([^\s;&|>'"]+)/g)].map(([, word = '']) =>
      // The bracket that closes a $(shell …) is no part of the name.
      word.replace(/(?<=\.\w+)\)+$/, ''),
    );
    const names = [
      ...(node.type === 'rule' ? this.addPatterns(node, folder, variables, isOther ? maker : undefined) : []),
      ...(isOther ? namesIn(redirected.join(' '), variables) : []),
    ];
    for (const word of names) {
      const name = word.includes('$') ? `/${afterReferences(word)}` : posix.join(folder, word);
      addTo(this.named, posix.basename(name), { name, maker: isOther ? maker : undefined });
    }
  }

  /** Notes the targets that are patterns, and returns the others. */
  private addPatterns(rule: Rule, folder: string, variables: Variables, maker: Maker | undefined): string[] {
    const [targets, prerequisites] = asPatterns(
      namesIn(rule.targets, variables),
      namesIn(rule.prerequisites, variables),
    );
    for (const target of targets.filter(isPattern))
      if (maker) this.implicit.push({ folder, target, prerequisites, maker: { ...maker, isImplicit: true } });
    return targets.filter((target) => !isPattern(target));
  }

  /** The line that writes this file with some other tool than mkpp. */
  of(path: string, exists: (path: string) => boolean = existsSync): Maker | undefined {
    const whole = posix.normalize(path);
    const named = (this.named.get(posix.basename(whole)) ?? []).filter(
      ({ name }) => name === whole || (name.startsWith('/') && `/${whole}`.endsWith(name)),
    );
    if (named.length) return named.find(({ maker }) => maker)?.maker;
    return this.implicit.find((rule) => applies(rule, whole, exists))?.maker;
  }
}
