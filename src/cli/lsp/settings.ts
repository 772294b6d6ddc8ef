export interface Settings {
  /** As `--make-version`. With it, every plain Makefile is checked. */
  makeVersion: string | undefined;
  shellcheck: boolean;
  /** How long typing must pause before a check, in milliseconds. */
  delay: number;
}

/** From whatever the editor sent. */
export function settingsFrom(value: unknown): Settings {
  const { makeVersion, shellcheck, delay } = (value ?? {}) as Record<string, unknown>;
  return {
    // Unquoted in a settings file, 3.81 is a number.
    makeVersion:
      typeof makeVersion === 'string' || typeof makeVersion === 'number'
        ? String(makeVersion) || undefined
        : undefined,
    shellcheck: shellcheck !== false,
    delay: typeof delay === 'number' ? delay : 150,
  };
}
