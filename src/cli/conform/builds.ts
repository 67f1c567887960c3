/** One build of the C driver: `--against libc`, with its `--cc` and its `--libs`. */
export interface BuildOptions {
  against?: string;
  cc?: string;
  libs?: string;
}

/** Adds an option to the last build. One that the build already has starts the next, so any order of the three works. */
export function addBuildOption(builds: BuildOptions[], name: keyof BuildOptions, value: string): void {
  const last = builds.at(-1);
  if (last && last[name] === undefined) last[name] = value;
  else builds.push({ [name]: value });
}

export function isLibc(target: string): boolean {
  return target.toLowerCase() === "libc";
}
