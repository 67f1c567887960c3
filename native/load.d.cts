/** A constant of each build. What it guards is left out of the build for browsers. */
export const HAS_ADDONS: boolean;

/** The addon's exports. Throws if there is none that fits this machine. */
export function loadAddon(): unknown;
