/** The addon's exports. Throws if there is none that fits this machine. */
export function loadAddon(): unknown;
