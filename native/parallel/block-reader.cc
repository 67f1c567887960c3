#include "block-reader.h"

namespace regcomp {

BlockReader::BlockReader(std::shared_ptr<const Pattern> pattern, LineQuery query, int threads, const Kernels& kernels,
                         uint8_t* buffer, size_t size)
    : pattern_(std::move(pattern)),
      query_(query),
      buffer_(buffer),
      size_(size),
      team_(pattern_->program, pattern_->literals.get()) {
  team_.gather(threads, kernels);
  pool_.resize(threads);
}

bool BlockReader::request(uint32_t index, std::string path, uint64_t offset, Offset overlap, Offset start,
                          Offset room) {
  if (index >= ReaderLimit::kPlaces || start < 0 || overlap < 0 || room < overlap ||
      static_cast<uint64_t>(start + room) > size_)
    return false;
  cancel(index);
  if (!places_[index]) places_[index] = std::make_unique<Place>();
  Place& place = *places_[index];
  place.reader = this;
  place.path = std::move(path);
  place.offset = offset;
  place.bytes = buffer_ + start;
  place.overlap = overlap;
  place.room = room;
  place.isAnswered = place.hasMissed = false;
  pool_.submit(place);
  return true;
}

const BlockReader::Result* BlockReader::await(uint32_t index, Host& host) {
  if (index >= ReaderLimit::kPlaces || !places_[index]) return nullptr;
  Place& place = *places_[index];
  pool_.await(place);
  if (!place.isAnswered && place.hasMissed) {
    if (team_.learn(place.lines(), host, pool_)) place.run(0);
    else pool_.resume();
  }
  return place.isAnswered ? &place.result : nullptr;
}

void BlockReader::cancel(uint32_t index) {
  if (index < ReaderLimit::kPlaces && places_[index]) pool_.cancel(*places_[index]);
}

Piece BlockReader::Place::lines() const {
  return Piece{bytes, nullptr, result.part.length, room, 0}.part(result.linesStart, result.linesEnd);
}

void BlockReader::Place::run(int thread) {
  if (!readFilePart(path, offset, bytes, room, result.part)) return;
  const Kernels& kernels = reader->team_.kernels();
  const uint8_t separator = reader->query_.lineEnd.separator;
  const Offset length = result.part.length;
  result.linesStart = kernels.lastByte(separator, bytes, 0, std::min(overlap, length)) + 1;
  if (result.linesStart == 0 && offset > 0) result.linesStart = kernels.firstByte(separator, bytes, 0, length) + 1;
  result.linesEnd = kernels.lastByte(separator, bytes, 0, length) + 1;
  result.hasNul = kernels.holdsByte(0, bytes, 0, length);
  Worker& worker = reader->team_[thread];
  // Another process cannot change the buffer, but JavaScript could.
  isAnswered = result.linesStart <= result.linesEnd && worker.findLines(lines(), reader->query_, result.list);
  hasMissed = worker.hasMissed;
}

}  // namespace regcomp
