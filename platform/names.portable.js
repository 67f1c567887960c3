export function installedTable() {
  return undefined;
}
