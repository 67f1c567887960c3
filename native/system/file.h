// Reads files by name: on Windows, Node's descriptors mean nothing to an addon.
#pragma once

#include <string>

#include "../base/basics.h"

namespace regcomp {

struct FilePart {
  // As Node's `stat` gives them.
  uint64_t device, inode, fileSize;
  // Less than there was room for only at the end of the file.
  Offset length;
};

// False unless `path` is a regular file that could be read. On Windows it is UTF-8.
bool readFilePart(const std::string& path, uint64_t offset, uint8_t* bytes, Offset room, FilePart& part);

}  // namespace regcomp
