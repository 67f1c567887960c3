// C sources that stand between an addon and the functions of Node-API, which its host supplies.
import headers from "node-api-headers";

export const NODE_API_INCLUDES = headers.include_dir;

export function nodeApiFunctions(version) {
  return Object.values(headers.symbols[`v${version}`]).flat();
}

/**
 * A DLL names the file that each import comes from, and the host may be node.exe under any name, Electron, Bun or Deno.
 * So the addon imports nothing from it. It defines the pointers that `dllimport` calls through, and fills them itself.
 */
export function windowsImports(functions) {
  return `#define WIN32_LEAN_AND_MEAN
#include <windows.h>

${functions.map((name) => `FARPROC __imp_${name};`).join("\n")}

BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, LPVOID reserved) {
  if (reason != DLL_PROCESS_ATTACH) return TRUE;
  HMODULE host = GetModuleHandleW(NULL);
  if (!GetProcAddress(host, "napi_create_function")) host = GetModuleHandleW(L"libnode.dll");
  if (!host) return FALSE;
${functions.map((name) => `  __imp_${name} = GetProcAddress(host, "${name}");`).join("\n")}
  return TRUE;
}
`;
}

/** Empty definitions, with which a trial link shows whether anything else is undefined. */
export function stubs(functions) {
  return functions.map((name) => `void ${name}(void) {}\n`).join("");
}
