// Loaded before the command. FAULT=KIND:N strikes at the Nth disk operation, and COUNT names a file for their number.
const fs = require('node:fs');

const [kind, at] = (process.env.FAULT ?? '').split(':');
const { writeFileSync, appendFileSync } = fs;
const names = 'open write fchown fchmod fsync close link copyFile rename unlink lstat readFile'.split(' ');
let count = 0;
let isBusy = false;
let hasBegun = false;

for (const name of names) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    hasBegun ||= name === 'open' && args[1] === 'wx';
    if (isBusy || !hasBegun || args[0] === 1 || args[0] === 2) return real(...args);
    isBusy = true;
    try {
      if (++count === Number(at)) {
        if (kind === 'fail') throw Object.assign(new Error(`EIO: i/o error, ${name}`), { code: 'EIO' });
        if (kind === 'edit') appendFileSync(process.env.EDITED, '# edited\n');
        else process.kill(process.pid, kind);
      }
      return real(...args);
    } finally {
      isBusy = false;
    }
  };
}

process.on('exit', () => {
  isBusy = true;
  if (process.env.COUNT) writeFileSync(process.env.COUNT, String(count));
});
