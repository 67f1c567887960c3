#include "file.h"

#ifdef _WIN32
#include "windows-api.h"
#else
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace regcomp {
namespace {

#ifdef _WIN32

class File {
 public:
  explicit File(const std::string& path) {
    std::wstring wide(path.size() + 1, 0);
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.c_str(), -1, wide.data(),
                            static_cast<int>(wide.size())) == 0)
      return;
    handle_ = CreateFileW(wide.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                          OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, nullptr);
  }
  ~File() {
    if (handle_ != INVALID_HANDLE_VALUE) CloseHandle(handle_);
  }

  bool describe(FilePart& part) const {
    BY_HANDLE_FILE_INFORMATION about;
    if (handle_ == INVALID_HANDLE_VALUE || GetFileType(handle_) != FILE_TYPE_DISK ||
        !GetFileInformationByHandle(handle_, &about))
      return false;
    part = {about.dwVolumeSerialNumber, uint64_t{about.nFileIndexHigh} << 32 | about.nFileIndexLow,
            uint64_t{about.nFileSizeHigh} << 32 | about.nFileSizeLow, 0};
    return true;
  }

  Offset read(uint64_t offset, uint8_t* bytes, Offset room) const {
    OVERLAPPED place = {};
    place.Offset = static_cast<DWORD>(offset);
    place.OffsetHigh = static_cast<DWORD>(offset >> 32);
    DWORD length = 0;
    if (ReadFile(handle_, bytes, static_cast<DWORD>(room), &length, &place)) return length;
    return GetLastError() == ERROR_HANDLE_EOF ? 0 : -1;
  }

 private:
  HANDLE handle_ = INVALID_HANDLE_VALUE;
};

#else

class File {
 public:
  // The name may have become that of a pipe, which must not be waited for.
  explicit File(const std::string& path)
      : descriptor_(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)) {}
  ~File() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  bool describe(FilePart& part) const {
    struct stat about;
    if (descriptor_ < 0 || fstat(descriptor_, &about) != 0 || !S_ISREG(about.st_mode)) return false;
    part = {static_cast<uint64_t>(about.st_dev), about.st_ino, static_cast<uint64_t>(about.st_size), 0};
    return true;
  }

  Offset read(uint64_t offset, uint8_t* bytes, Offset room) const {
    return pread(descriptor_, bytes, static_cast<size_t>(room), static_cast<off_t>(offset));
  }

 private:
  const int descriptor_;
};

#endif

}  // namespace

bool readFilePart(const std::string& path, uint64_t offset, uint8_t* bytes, Offset room, FilePart& part) {
  const File file(path);
  if (!file.describe(part)) return false;
  for (Offset length = 1; length > 0 && part.length < room;) {
    length = file.read(offset + static_cast<uint64_t>(part.length), bytes + part.length, room - part.length);
    if (length < 0) return false;
    part.length += length;
    // Any other size is not trusted: the files of /proc have none.
    if (offset + static_cast<uint64_t>(part.length) == part.fileSize) break;
  }
  return true;
}

}  // namespace regcomp
