import {
  CodeActionKind,
  ErrorCodes,
  Message,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  createConnection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { quickFixes } from './fixes.js';
import { fileOf } from './places.js';
import { completions, pragmaHover } from './pragmas.js';
import { rewriteHover } from './rewrites.js';
import { settingsFrom } from './settings.js';
import { Workspace } from './workspace.js';

/** Put in by the build, from package.json. */
declare const MKPP_VERSION: string;

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['@', ' '] },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

const refused = 'mkpp/afterShutdown';

/** Serves one editor on standard input and output, until it leaves. */
export function serve(): void {
  let isShutDown = false;
  const connection = createConnection(process.stdin, process.stdout, {
    // After `shutdown` the protocol allows only `exit`. Any request is then answered with an error.
    messageStrategy: {
      handleMessage(message, next) {
        if (isShutDown && Message.isRequest(message)) return next({ ...message, method: refused } as Message);
        if (isShutDown && Message.isNotification(message) && message.method !== 'exit') return;
        return next(message);
      },
    },
  });
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(connection);

  connection.onInitialize((params) => {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- some editors send nothing else
    const folders = params.workspaceFolders ?? [{ uri: params.rootUri ?? '' }];
    workspace.editorFolders = folders.flatMap(({ uri }) => fileOf(uri) ?? []);
    workspace.settings = settingsFrom(params.initializationOptions);
    return { capabilities, serverInfo: { name: 'mkpp', version: MKPP_VERSION } };
  });
  connection.onShutdown(() => {
    isShutDown = true;
    workspace.stop();
  });
  connection.onRequest(
    refused,
    () => new ResponseError(ErrorCodes.InvalidRequest, 'the server has shut down'),
  );
  connection.onDidChangeConfiguration(({ settings }: { settings?: { mkpp?: unknown } | null }) => {
    if (!settings?.mkpp) return;
    workspace.settings = settingsFrom(settings.mkpp);
    workspace.refresh();
  });
  connection.onDidChangeWatchedFiles(() => workspace.refresh());

  // This event also comes when a document is opened.
  documents.onDidChangeContent(({ document }) => {
    if (workspace.folderWith(document)) workspace.recheck(workspace.settings.delay);
    else workspace.open(document);
  });
  documents.onDidSave(({ document }) => workspace.folderWith(document)?.refresh());
  documents.onDidClose(({ document }) => workspace.close(document));

  connection.onCompletion(({ textDocument, position }) => {
    const document = documents.get(textDocument.uri);
    return document && completions(document, position);
  });
  connection.onHover(({ textDocument, position }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return null;
    const help = pragmaHover(document, position);
    const result = help ? undefined : workspace.folderWith(document)?.resultFor(document);
    return result ? rewriteHover(result, position) : help;
  });
  connection.onCodeAction(({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    return document && quickFixes(document, workspace.findingsIn(document), range);
  });

  documents.listen(connection);
  connection.listen();
}
