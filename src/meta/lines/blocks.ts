import { type FileBlock, NativeBlockReader } from "../../native/block-reader.js";
import type { NativeLines } from "../../native/lines.js";
import type { LinePattern, LineQuery } from "./query.js";
import { nativeQuery } from "./search.js";

export type { FileBlock, NativeBlockReader as BlockReader, NativeLines };

/** Its answers are for `completed`. `buffer` must never be detached. `undefined` unless the addon can search for the pattern. */
export function openBlockReader(
  pattern: LinePattern,
  buffer: Uint8Array,
  query: LineQuery,
): NativeBlockReader | undefined {
  const native = pattern.nativeFor(buffer);
  return native && NativeBlockReader.open(native, buffer, nativeQuery(pattern, query).mode, query.threads);
}
