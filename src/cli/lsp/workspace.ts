import { pathToFileURL } from 'node:url';
import type { Connection } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Finding } from './findings.js';
import { Folder, type Host } from './folder.js';
import { fileOf, folderOf } from './places.js';
import { settingsFrom } from './settings.js';
import { keptIn } from '../../syntax/maps.js';

/** How long a newly opened file waits for the search. Checked without its project, it may get false messages. */
const patience = 1500;

/** Keeps the editor's diagnostics up to date. */
export class Workspace implements Host {
  settings = settingsFrom({});
  editorFolders: string[] = [];
  /** By path. A buffer that has no file is alone in a folder, under its URI. */
  private readonly folders = new Map<string, Folder>();
  /** By URI. `sent` tells whether the editor has them already. */
  private published = new Map<string, { findings: Finding[]; sent: string }>();
  private readonly logged = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(private readonly connection: Connection) {}

  documents(): TextDocument[] {
    return [...this.folders.values()].flatMap(({ documents }) => [...documents]);
  }

  folderWith(document: TextDocument): Folder | undefined {
    return [...this.folders.values()].find(({ documents }) => documents.has(document));
  }

  open(document: TextDocument): void {
    const file = fileOf(document.uri);
    const path = file ? folderOf(file, this.editorFolders) : (this.editorFolders[0] ?? '/');
    const key = file ? path : document.uri;
    const folder = keptIn(this.folders, key, () => new Folder(path, this));
    folder.documents.add(document);
    folder.refresh();
    this.recheck(patience);
  }

  close(document: TextDocument): void {
    for (const [key, folder] of this.folders) {
      if (!folder.documents.delete(document)) continue;
      if (folder.documents.size) folder.refresh();
      else this.folders.delete(key);
    }
    this.recheck();
  }

  /** After a change on the disk or in the settings. */
  refresh(): void {
    for (const folder of this.folders.values()) folder.refresh();
  }

  recheck(delay = 0): void {
    clearTimeout(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => this.publish(), delay);
  }

  /** Publishes nothing more, whatever the background still brings. */
  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  /** A missing ShellCheck is worth one line, not one for each save. */
  log(problem: string): void {
    if (!this.logged.has(problem)) this.connection.console.warn(problem);
    this.logged.add(problem);
  }

  /** For the text as it is now. */
  findingsIn({ uri }: TextDocument): Finding[] {
    if (this.timer) this.publish();
    return this.published.get(uri)?.findings ?? [];
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const folders = [...this.folders.values()];
    const open = new Map(
      folders.flatMap((folder) =>
        [...folder.documents].map((document) => [folder.identityOf(document), document]),
      ),
    );
    const found = new Map([...open.values()].map(({ uri }): [string, Finding[]] => [uri, []]));
    for (const folder of folders) {
      for (const { key, path, findings } of folder.check()) {
        const uri = open.get(key)?.uri ?? pathToFileURL(path).href;
        // Two folders may share a file.
        if (findings.length && !found.get(uri)?.length) found.set(uri, findings);
      }
    }

    const versions = new Map([...open.values()].map(({ uri, version }) => [uri, version]));
    const before = this.published;
    this.published = new Map();
    for (const uri of new Set([...found.keys(), ...before.keys()])) {
      const findings = found.get(uri) ?? [];
      const news = {
        uri,
        version: versions.get(uri),
        diagnostics: findings.map(({ diagnostic }) => diagnostic),
      };
      const sent = JSON.stringify(news);
      if (found.has(uri)) this.published.set(uri, { findings, sent });
      if (sent !== before.get(uri)?.sent) void this.connection.sendDiagnostics(news);
    }
  }
}
