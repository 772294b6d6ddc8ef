#!/usr/bin/env node
import { main } from './main.js';

const argv = process.argv.slice(2);

// The server is built as a file of its own, so that no other run has to load it. After `--`, `--lsp` is a file's name.
if (argv.find((word) => word === '--lsp' || word === '--') === '--lsp')
  void import('./lsp/main.js').then(({ start }) => start(argv));
else process.exitCode = main(argv);
