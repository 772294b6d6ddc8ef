// node scripts/vsix.js [FILE]: packs the VS Code extension with the command in dist/. A .vsix is a zip file.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import { grammars } from '../editors/vscode/grammar.mjs';
import { noticesFor } from './notices.js';

const manifest = JSON.parse(readFileSync('editors/vscode/package.json', 'utf8'));
const { name, version, publisher, displayName, description, categories, engines } = manifest;
const [file = `editors/vscode/dist/${name}-${version}.vsix`] = process.argv.slice(2);

const { outputFiles, metafile } = await build({
  entryPoints: ['editors/vscode/extension.ts'],
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  write: false,
  metafile: true,
  logLevel: 'warning',
});

const files = {
  'extension.vsixmanifest': `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}" />
    <DisplayName>${displayName}</DisplayName>
    <Description xml:space="preserve">${description}</Description>
    <Categories>${categories.join(',')}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}" />
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="workspace" />
    </Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code" /></Installation>
  <Dependencies />
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true" />
  </Assets>
</PackageManifest>
`,
  'extension/package.json': JSON.stringify(manifest, undefined, 2),
  'extension/dist/extension.cjs': outputFiles[0].text,
  'extension/dist/extension.notices.txt': noticesFor(metafile),
};
for (const built of ['mkpp.cjs', 'mkpp-lsp.cjs', 'mkpp-lsp.notices.txt'])
  files[`extension/dist/${built}`] = readFileSync(`dist/${built}`);
for (const [key, grammar] of Object.entries(grammars))
  files[`extension/dist/${key}.tmLanguage.json`] = JSON.stringify(grammar);

const types = {
  '.vsixmanifest': 'text/xml',
  '.json': 'application/json',
  '.cjs': 'application/octet-stream',
  '.txt': 'text/plain',
};
const defaults = [...new Set(Object.keys(files).map(extname))].map(
  (extension) => `<Default Extension="${extension}" ContentType="${types[extension]}"/>`,
);
files['[Content_Types].xml'] = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${defaults.join('')}</Types>
`;

mkdirSync(dirname(file), { recursive: true });
writeFileSync(
  file,
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]))),
);
console.log(file);
