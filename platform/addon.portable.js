export const HAS_ADDONS = false;

export function loadAddon() {
  throw new Error("addons load only in Node");
}
