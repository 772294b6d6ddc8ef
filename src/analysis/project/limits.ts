/** How many includes may lie between a source and the file that make starts on. */
export const maxIncludeDepth = 1000;

/** How many sources one run of make may read. */
export const maxSources = 10_000;
