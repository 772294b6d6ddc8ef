// The page's state is in the fragment of its address, which a browser sends to no server.

export interface Input {
  source: string;
  /** Empty to go by the source's `#@make-version`. */
  version: string;
}

export function readAddress(): Input | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const source = fields.get('source');
  return source === null ? undefined : { source, version: fields.get('version') ?? '' };
}

export function writeAddress({ source, version }: Input): void {
  const fields = new URLSearchParams({ ...(version && { version }), source });
  history.replaceState(undefined, '', `#${fields.toString()}`);
}
