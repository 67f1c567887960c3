/** The exports of src/api/posix/perl.entry.ts. They are loaded on first use, so that other patterns do not pay for them. */
export function loadPerl(): unknown;
