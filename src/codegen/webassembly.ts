export interface WasmExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: WasmExports };
};

/** A new instance's exports, or `undefined` where WebAssembly or its vector instructions are missing or forbidden. */
export function instantiate<T extends WasmExports>(bytes: readonly number[], morePages = 0): T | undefined {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes)));
    if (morePages > 0) exports.memory.grow(morePages);
    return exports as T;
  } catch {
    return undefined;
  }
}
