import { makes, shells, windowsMake } from './tools.js';

export function setup() {
  if (!makes.length) throw new Error('the tests need a make on PATH');
  console.log(`makes: ${makes.map(({ label }) => label).join(', ')}`);
  console.log(`Windows: ${windowsMake?.label ?? 'make-windows is not on PATH, so its tests are skipped'}`);
  console.log(`shells: ${shells.map(({ label }) => label).join(', ')}`);
}
