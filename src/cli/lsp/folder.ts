import { relative, resolve } from 'node:path';
import { Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { decode, type FileResult } from '../../index.js';
import { projectPath } from '../disk/paths.js';
import { inBackground, oneAtATime, type Shellchecked } from './background.js';
import { findingsOf, type Finding } from './findings.js';
import { fileOf } from './places.js';
import { compileJob, identify, type Files, type Workload } from './project.js';
import type { Settings } from './settings.js';

/** What a folder needs of the server. */
export interface Host {
  settings: Settings;
  /** Every open document, of any folder. */
  documents(): TextDocument[];
  /** The background has brought something new. */
  recheck(): void;
  log(problem: string): void;
}

/** The open documents of one folder, and the other files of their projects. */
export class Folder {
  readonly documents = new Set<TextDocument>();
  private related: Files = { sources: [], plain: [] };
  private shellchecked: Shellchecked[] = [];

  constructor(
    readonly path: string,
    private readonly host: Host,
  ) {}

  /** Looks for the related files again, and then runs ShellCheck. */
  readonly refresh = oneAtATime(async () => {
    const alone: Files = { sources: [], plain: [] };
    const job = this.job(alone);
    const hasFiles = [...this.documents].some(({ uri }) => fileOf(uri));
    this.related = (hasFiles && (await inBackground('search', job).catch(this.log))) || alone;
    this.host.recheck();
    this.runShellcheck();
  });

  private readonly runShellcheck = oneAtATime(async () => {
    const isWanted = this.host.settings.shellcheck && this.documents.size > 0;
    this.shellchecked = (isWanted && (await inBackground('shellcheck', this.job()).catch(this.log))) || [];
    this.host.recheck();
  });

  private readonly log = (error: Error): undefined => {
    this.host.log(error.message);
  };

  private pathOf({ uri }: TextDocument): string {
    const file = fileOf(uri);
    return file ? projectPath(relative(this.path, file)) : '-';
  }

  /** The name that a file has in the results of `check`. */
  identityOf(file: TextDocument | string): string {
    const path = typeof file === 'string' ? file : this.pathOf(file);
    return path === '-' ? ([...this.documents][0]?.uri ?? '') : identify(resolve(this.path, path));
  }

  private job({ sources, plain } = this.related): Workload {
    const open = [...this.documents].map((document) => this.pathOf(document));
    const isSource = (path: string): boolean => path === '-' || path.endsWith('.in');
    const seen = this.host
      .documents()
      .filter((document) => fileOf(document.uri) ?? this.documents.has(document));
    return {
      folder: this.path,
      sources: [...new Set([...sources, ...open.filter(isSource)])],
      plain: [...new Set([...plain, ...open.filter((path) => !isSource(path))])],
      buffers: seen.map((document) => [this.pathOf(document), document.getText()]),
      makeVersion: this.host.settings.makeVersion,
    };
  }

  /** With what each of its rules becomes. */
  resultFor(document: TextDocument): FileResult | undefined {
    const key = this.identityOf(document);
    return compileJob(this.job(), { rewrites: true }).find(({ path }) => this.identityOf(path) === key);
  }

  /** The findings for each file, by the file's key. */
  check(): { key: string; path: string; findings: Finding[] }[] {
    const entry = (path: string, findings: Finding[]) => ({
      key: this.identityOf(path),
      path: resolve(this.path, path),
      findings,
    });
    try {
      return compileJob(this.job()).map(({ path, source, messages }) => {
        // After an edit, ShellCheck's places would be wrong.
        const saved = this.shellchecked.find((file) => file.path === path && file.text === decode(source));
        // Every new file starts empty.
        const own = findingsOf(
          messages.filter(({ ruleId }) => ruleId !== 'empty-input'),
          source,
        );
        return entry(path, [...own, ...(saved?.findings ?? [])]);
      });
    } catch (error) {
      // To show nothing would say that all is well.
      const diagnostic = {
        range: Range.create(0, 0, 0, 0),
        source: 'mkpp',
        message: `not checked: ${(error as Error).message}`,
      };
      return [...this.documents].map((document) =>
        entry(this.pathOf(document), [{ diagnostic, fixes: [], allowable: false }]),
      );
    }
  }
}
