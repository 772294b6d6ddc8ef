import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

/** Starts the built server for a folder, and speaks to it as an editor does. Files are named from that folder. */
export async function startServer(
  root,
  { settings, env, bin = resolve('dist/mkpp.cjs'), hasFolder = true } = {},
) {
  const child = spawn(process.execPath, [bin, '--lsp', '--stdio'], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const connection = createMessageConnection(child.stdout, child.stdin);
  const uriOf = (name) => (name.startsWith('untitled:') ? name : pathToFileURL(join(root, name)).href);
  const [versions, published, log] = [new Map(), new Map(), []];
  const events = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', (news) => {
    published.set(news.uri, news);
    events.emit('news');
  });
  connection.onNotification('window/logMessage', ({ message }) => log.push(message));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: hasFolder ? uriOf('.') : null,
    capabilities: {},
    initializationOptions: settings,
  });
  await connection.sendNotification('initialized', {});

  const notify = (method, name, fields, params) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uriOf(name), ...fields },
      ...params,
    });
  const nextVersion = (name) => versions.set(name, (versions.get(name) ?? 0) + 1).get(name);

  /** A file's diagnostics, once they are for its latest text and pass the test. */
  async function diagnostics(name, test = () => true) {
    const isReady = (news) => news && news.version === versions.get(name) && test(news.diagnostics);
    while (!isReady(published.get(uriOf(name))))
      await once(events, 'news', { signal: AbortSignal.timeout(60_000) });
    return published.get(uriOf(name)).diagnostics;
  }

  return {
    log,
    diagnostics,
    open(name, text) {
      notify('didOpen', name, { languageId: 'makefile', version: nextVersion(name), text });
      return diagnostics(name);
    },
    /** Replaces a range, or the whole text. */
    change(name, text, range) {
      notify('didChange', name, { version: nextVersion(name) }, { contentChanges: [{ text, range }] });
      return diagnostics(name);
    },
    save: (name) => notify('didSave', name),
    close: (name) => versions.delete(name) && notify('didClose', name),
    configure: (mkpp) =>
      connection.sendNotification('workspace/didChangeConfiguration', { settings: { mkpp } }),
    ask: (method, name, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params }),
    /** Gives the exit status. `meanwhile` runs between `shutdown` and `exit`. */
    async stop(meanwhile) {
      await connection.sendRequest('shutdown');
      await meanwhile?.();
      await connection.sendNotification('exit');
      const [status] = await exited;
      connection.dispose();
      return status;
    },
  };
}
