// The part of the C++ library that is linked into each addon, so that it needs only the system's C library.
//
// zig would compile all of libc++, which takes three times as long as the addon, and link in exception handling that
// the addon does not use. These are its files for memory, containers, strings, clocks and threads. If the linker misses
// a symbol of `std::`, add the file that defines it.

const filesIn = (folder, names) => names.split(/\s+/).map((name) => `${folder}/src/${name}.cpp`);

/** The files of each translation unit. Some must be first in theirs, because they change what headers declare. */
function unitsFor(platform) {
  const library = `memory call_once chrono condition_variable exception functional future hash mutex new new_handler
    new_helpers optional shared_mutex stdexcept string system_error thread variant vector verbose_abort`;
  const abi = `abort_message cxa_default_handlers cxa_guard cxa_handlers cxa_noexception cxa_virtual stdlib_exception
    stdlib_stdexcept`;
  return [
    filesIn("libcxx", library),
    filesIn("libcxx", "algorithm"),
    filesIn("libcxx", "condition_variable_destructor mutex_destructor error_category"),
    filesIn("libcxxabi", platform === "linux" ? `${abi} cxa_thread_atexit` : abi),
    ...(platform === "win32" ? [filesIn("libcxx", "support/win32/thread_win32")] : []),
  ];
}

/** The text of each unit, and the options that compile it. `libraries` is zig's folder. */
export function runtimeFor(platform, libraries) {
  return {
    units: unitsFor(platform).map((files) => files.map((file) => `#include <${file}>\n`).join("")),
    options: [
      "-std=c++23",
      "-w",
      `-I${libraries}`,
      `-I${libraries}/libcxx/src`,
      "-D_LIBCPP_BUILDING_LIBRARY",
      "-D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES",
      "-D_LIBCXXABI_BUILDING_LIBRARY",
      "-DLIBCXX_BUILDING_LIBCXXABI",
      "-DLIBCXXABI_SILENT_TERMINATE",
    ],
  };
}
