// The page's state is in the fragment of its address, which a browser sends to no server.

export interface Input {
  source: string;
  /** Empty to go by the source's `#@make-version`. */
  version: string;
  /** The source is a plain Makefile, to be checked as `--lint` does. */
  lint: boolean;
}

/** Firefox refuses an address of more than 1 MiB. */
const maxLength = 1_000_000;

export function readAddress(): Input | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const source = fields.get('source');
  if (source === null) return (history.state as Input | null) ?? undefined;
  return { source, version: fields.get('version') ?? '', lint: fields.has('lint') };
}

/** False if the input is too long for a link. The history then holds it, for Back and for a reload. */
export function writeAddress(input: Input, how: 'pushState' | 'replaceState'): boolean {
  const { source, version, lint } = input;
  const fields = new URLSearchParams({ ...(lint && { lint: '1' }), ...(version && { version }), source });
  const fragment = fields.toString();
  const fits = fragment.length <= maxLength;
  history[how](fits ? null : input, '', `#${fits ? fragment : ''}`);
  return fits;
}
