/** Reads at most `length` bytes into `bytes` at `offset`, and gives 0 at the end. */
export type Read = (bytes: Uint8Array, offset: number, length: number) => number;

const RAW_BLOCK = 1 << 15;
/** Enough to tell UTF-16's mark from UTF-32's, which starts the same. */
const MARK_LENGTH = 4;

/** Reads a file as it is, or as UTF-8 if it starts with the byte-order mark of UTF-16. */
export function decoded(raw: Read): Read {
  let read: Read = (bytes, offset, length) => {
    let size = raw(bytes, offset, length);
    for (let more = size; more > 0 && size < MARK_LENGTH && bytes[offset] >= 0xfe; size += more) {
      more = raw(bytes, offset + size, length - size);
    }
    const head = bytes.subarray(offset, offset + size);
    const encoding = encodingOf(head);
    read = encoding === undefined ? raw : decoding(encoding, head, raw);
    return encoding === undefined ? size : read(bytes, offset, length);
  };
  return (bytes, offset, length) => read(bytes, offset, length);
}

function encodingOf(head: Uint8Array): string | undefined {
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  return head[0] === 0xff && head[1] === 0xfe && !(head[2] === 0 && head[3] === 0) ? "utf-16le" : undefined;
}

function decoding(encoding: string, head: Uint8Array, raw: Read): Read {
  const decoder = new TextDecoder(encoding);
  const block = new Uint8Array(RAW_BLOCK);
  let ready = Buffer.from(decoder.decode(head, { stream: true }));
  let ended = false;
  return (bytes, offset, length) => {
    while (ready.length === 0 && !ended) {
      const size = raw(block, 0, RAW_BLOCK);
      ended = size === 0;
      ready = Buffer.from(decoder.decode(block.subarray(0, size), { stream: !ended }));
    }
    const size = ready.copy(bytes, offset, 0, Math.min(length, ready.length));
    ready = ready.subarray(size);
    return size;
  };
}
