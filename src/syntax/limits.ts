/** The longest source of a pattern, in units. */
export const MAX_PATTERN_LENGTH = 1 << 20;
/** How deep groups may nest. */
export const MAX_NESTING = 1000;
/** The largest count in `{m,n}`. */
export const MAX_COUNT = 32767;
/** The largest `Node.size`: what the counts may multiply out to. */
export const MAX_SIZE = 2_000_000;
