import { type Addon, registers, slots } from "./addon.js";
import { Register, Status, Tier } from "./layout.js";
import { NativePattern } from "./pattern.js";

/** `write` gives a list in which a line feed ends each key, and `flags` are `LiteralFlag`s. */
export function nativeFromLiterals(
  write: () => Uint8Array,
  sureCount: number,
  flags: number,
  tier: Tier = Tier.Adaptive,
): NativePattern | undefined {
  const compile = (calls: Addon): void => {
    const list = write();
    registers[Register.Count] = sureCount;
    calls.compileLiterals(list);
  };
  return NativePattern.from(compile, flags, undefined, 0, tier);
}

/** Says whether to go on. */
export type VisitLiteral = (key: number, position: number) => boolean;

/**
 * Calls `visit` for the keys in `subject`, by position, but not for those whose byte of `skipped` is other than 0. A
 * change to that takes effect a little later. False if the addon gave up, which it may do at any point.
 */
export function forEachLiteral(
  pattern: NativePattern,
  subject: string | Uint8Array,
  skipped: Uint8Array,
  visit: VisitLiteral,
): boolean {
  for (let from = 0, end = subject.length; from < end; ) {
    pattern.prepare(from, end, 0);
    const many = pattern.calls.findLiterals(subject, skipped);
    if (pattern.wasMissing()) continue;
    if (registers[Register.Status] !== Status.Match) return false;
    from = registers[Register.Reach];
    // `visit` may make calls of its own, which overwrite the slots.
    const hits: number[] = [];
    for (let i = 0, found = many ?? slots, length = 2 * registers[Register.Count]; i < length; i++) hits.push(found[i]);
    for (let i = 0; i < hits.length; i += 2) if (!visit(hits[i], hits[i + 1])) return true;
  }
  return true;
}
