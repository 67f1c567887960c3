/** Numbers below `bound`, the same on every run. */
export function randomSource(seed) {
  let state = seed;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 4) % bound;
  };
}

export function noise(length, letters, seed = 1) {
  const random = randomSource(seed);
  const bytes = Buffer.allocUnsafe(length);
  for (let i = 0; i < length; i++) bytes[i] = letters.charCodeAt(random(letters.length));
  return bytes.toString("latin1");
}

/** Words of eight small letters. */
export function words(count) {
  return noise(8 * count, "abcdefghijklmnopqrstuvwxyz", 7).match(/.{8}/g);
}

export const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
