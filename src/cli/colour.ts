import { isatty } from 'node:tty';

const codes = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (colour: keyof typeof codes, text: string) => string;

/** Colours only on a terminal, and not under NO_COLOR. */
export function painter(descriptor: 1 | 2): Paint {
  const isOn = !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isatty(descriptor);
  return (colour, text) => (isOn ? `\x1b[${codes[colour]}m${text}\x1b[0m` : text);
}
