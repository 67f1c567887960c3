// Reads blocks of files and searches their lines ahead of `grep`, on other threads, while it prints what came before.
#pragma once

#include "../meta/registry.h"
#include "../system/file.h"

namespace regcomp {

class BlockReader {
 public:
  struct Result {
    FilePart part;
    // As `Block` describes them, and like the records they count from the start of the block.
    Offset linesStart, linesEnd;
    bool hasNul;
    LineList list;
  };

  // It reads into `buffer`, which must outlast it.
  BlockReader(std::shared_ptr<const Pattern> pattern, LineQuery query, int threads, const Kernels& kernels,
              uint8_t* buffer, size_t size);

  // Gives a place a block to read, instead of any that it had. False if the numbers are out of range.
  bool request(uint32_t place, std::string path, uint64_t offset, Offset overlap, Offset start, Offset room);
  // Null if that block could not be read or searched.
  const Result* await(uint32_t place, Host& host);
  // After this, nothing more is written to the place's part of the buffer.
  void cancel(uint32_t place);

 private:
  struct Place final : Task {
    BlockReader* reader;
    std::string path;
    uint64_t offset;
    uint8_t* bytes;
    Offset overlap, room;
    Result result;
    bool isAnswered, hasMissed;

    void run(int thread) override;
    Piece lines() const;
  };

  const std::shared_ptr<const Pattern> pattern_;
  const LineQuery query_;
  uint8_t* const buffer_;
  const size_t size_;
  Team team_;
  std::unique_ptr<Place> places_[ReaderLimit::kPlaces];
  // Last, so that its threads end first.
  Pool pool_;
};

}  // namespace regcomp
