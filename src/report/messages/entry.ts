/**
 * An `error` is final. A `warning` and a `portability` error can be accepted with `#@allow`, and inside a
 * make conditional a portability error is only a warning. A `note` says what mkpp did not look at, and never fails a run.
 */
export type Level = 'error' | 'portability' | 'warning' | 'note';

export type Wording = [message: string, hint: string];

export const entry = <Args extends unknown[]>(level: Level, word: (...args: Args) => Wording) => ({
  level,
  word,
});

export const either = (names: string[]): string =>
  `${names.slice(0, -1).join(', ')} or ${names.at(-1) ?? ''}`;
