#!/usr/bin/env node
// Built as CommonJS, which Node starts faster than an ES module.
import { load } from './load.js';

void load(__dirname, require)
  .main(process.argv.slice(2))
  .then((status) => {
    process.exitCode = status;
  });
