import { newIntegers } from "../compile/small-arrays.js";
import { type IntStack, withRoom } from "./scratch.js";

/** Each list is stored after these fields. */
const enum Field {
  Chain = -4,
  Hash = -3,
  Value = -2,
  Length = -1,
}
const HEADER = 4;
const FIRST_BUCKETS = 64;

/** Stores each distinct list of integers once. A list's id is its offset in `pool`, and is never 0. */
export class Interner {
  pool: Int32Array = newIntegers(256);
  /** How much of `pool` is in use. */
  size = 0;
  private buckets: Int32Array = newIntegers(FIRST_BUCKETS);
  private count = 0;

  /** A new list has the value 0. */
  intern(list: IntStack): number {
    const { items, length } = list;
    let hash = length;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ items[i], 0x9e3779b1) ^ (hash >>> 15);
    hash ^= hash >>> 16;
    let { pool } = this;
    for (let id = this.buckets[hash & (this.buckets.length - 1)]; id !== 0; id = pool[id + Field.Chain]) {
      if (pool[id + Field.Hash] !== hash || pool[id + Field.Length] !== length) continue;
      let i = 0;
      while (i < length && pool[id + i] === items[i]) i++;
      if (i === length) return id;
    }
    if (++this.count > this.buckets.length) this.rehash();
    const id = this.size + HEADER;
    this.size = id + length;
    pool = withRoom(pool, this.size);
    this.pool = pool;
    pool[id + Field.Hash] = hash;
    pool[id + Field.Value] = 0;
    pool[id + Field.Length] = length;
    for (let i = 0; i < length; i++) pool[id + i] = items[i];
    this.link(id);
    return id;
  }

  lengthOf(id: number): number {
    return this.pool[id + Field.Length];
  }

  valueOf(id: number): number {
    return this.pool[id + Field.Value];
  }

  setValue(id: number, value: number): void {
    this.pool[id + Field.Value] = value;
  }

  /** Forgets every list and keeps the pool's memory. */
  clear(): void {
    if (this.count === 0) return;
    if (this.buckets.length > 8 * this.count + FIRST_BUCKETS) this.buckets = newIntegers(FIRST_BUCKETS);
    else this.buckets.fill(0);
    this.size = 0;
    this.count = 0;
  }

  private link(id: number): void {
    const bucket = this.pool[id + Field.Hash] & (this.buckets.length - 1);
    this.pool[id + Field.Chain] = this.buckets[bucket];
    this.buckets[bucket] = id;
  }

  private rehash(): void {
    this.buckets = newIntegers(4 * this.buckets.length);
    for (let at = 0; at < this.size; at += HEADER + this.pool[at + HEADER + Field.Length]) this.link(at + HEADER);
  }
}
