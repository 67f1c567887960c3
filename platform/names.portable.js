export function installedNames() {
  return undefined;
}
