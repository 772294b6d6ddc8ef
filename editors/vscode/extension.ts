import { workspace, type ExtensionContext } from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  TransportKind,
} from 'vscode-languageclient/node';

const settings = (): unknown => workspace.getConfiguration().get('mkpp');

export async function activate(context: ExtensionContext): Promise<void> {
  const fileEvents = workspace.createFileSystemWatcher('**/{Makefile,*.mk,*.in}');
  const client = new LanguageClient(
    'mkpp',
    // The extension carries its own copy of the command, which VS Code's Node runs.
    { module: context.asAbsolutePath('dist/mkpp.cjs'), args: ['--lsp'], transport: TransportKind.stdio },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'makefile' })),
      initializationOptions: settings,
      synchronize: { fileEvents },
    },
  );
  const onSettings = workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration('mkpp'))
      void client.sendNotification(DidChangeConfigurationNotification.type, {
        settings: { mkpp: settings() },
      });
  });
  context.subscriptions.push(client, fileEvents, onSettings);
  await client.start();
}
