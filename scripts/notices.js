import { readdirSync, readFileSync } from 'node:fs';

/** The licences of the packages in a bundle, from esbuild's metafile. They must go wherever the code goes. */
export function noticesFor({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : license}\n`;
  });
  return notices.join('\n\n');
}
