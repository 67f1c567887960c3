/** Puts off `make` until its value is first wanted. It runs again for as long as it gives `undefined`. */
export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** The value under `key`, which `make` supplies the first time. */
export function remember<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    if (value !== undefined) cache.set(key, value);
  }
  return value;
}
