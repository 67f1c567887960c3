/** clang compiles no AVX-512 function for a processor without "evex512". The feature alone adds no instruction. */
const X64 = "baseline+evex512";

/** The addons in the package: each one's file, as prebuildify would name it, and its target and processor for zig. */
export const TARGETS = [
  ["linux", "x64", "glibc", "x86_64-linux-gnu.2.28", X64],
  ["linux", "arm64", "glibc", "aarch64-linux-gnu.2.28", "baseline"],
  ["linux", "x64", "musl", "x86_64-linux-musl", X64],
  ["linux", "arm64", "musl", "aarch64-linux-musl", "baseline"],
  ["darwin", "x64", undefined, "x86_64-macos.11.0", X64],
  ["darwin", "arm64", undefined, "aarch64-macos.11.0", "baseline"],
  ["win32", "x64", undefined, "x86_64-windows-gnu", X64],
  ["win32", "arm64", undefined, "aarch64-windows-gnu", "baseline"],
].map(([platform, arch, libc, triple, cpu]) => ({
  name: libc ? `${platform}-${arch}-${libc}` : `${platform}-${arch}`,
  file: `prebuilds/${platform}-${arch}/regcomp${libc ? `.${libc}` : ""}.node`,
  platform,
  arch,
  libc,
  triple,
  cpu,
}));
