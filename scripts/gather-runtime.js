// Gathers the helpers of runtime/*.mk into a module, so that the API reads no file.
//
// A file opens with a comment on its topic. Each helper follows a blank line: its comment, whose first line
// goes into the output, and then one assignment or define. A second definition, with ?=, is its short form.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const helperPattern =
  /^(#.*)\n(?:#.*\n)*(define (mkpp\.\w+)\n[^]*?\nendef|(mkpp\.\w+) (?:.*\\\n)*.*)\n(?:\n|$)/;

function helpersIn(file) {
  const text = readFileSync(`runtime/${file}`, 'utf8');
  const helpers = [];
  for (let rest = text.replace(/^(#.*\n)+\n/, ''); rest;) {
    const [whole, about, source, defined, assigned] = helperPattern.exec(rest) ?? [];
    if (!whole)
      throw new Error(`runtime/${file}: expected a comment and one helper at: ${rest.split('\n')[0]}`);
    helpers.push({ name: defined ?? assigned, about, source, isShort: source.startsWith(`${assigned} ?=`) });
    rest = rest.slice(whole.length);
  }
  return helpers;
}

const helpers = readdirSync('runtime').sort().flatMap(helpersIn);
const names = new Set(helpers.map(({ name }) => name));
if (names.size < helpers.filter(({ isShort }) => !isShort).length)
  throw new Error('two helpers in runtime/ share a name');
for (const helper of helpers) {
  helper.needs = [...new Set(helper.source.match(/mkpp\.\w+(?![\w.-])/g))].filter(
    (name) => names.has(name) && name !== helper.name,
  );
}

writeFileSync(
  'src/emit/runtime.generated.ts',
  `// Written by scripts/gather-runtime.js.\nexport const runtime = ${JSON.stringify(helpers, undefined, 2)};\n`,
);
