// The figures for searches of many lines, and for threads. None of them changes an answer.
#pragma once

#include "../base/basics.h"

namespace regcomp {

// Rough times in nanoseconds, for each unit, line or event.
constexpr float kStreamStep = 0.4f, kStreamStepMissingCache = 0.8f, kListPerUnit = 0.05f, kMaxVectorScan = 0.2f,
                kStreamsPerLine = 2, kTaggedPerLine = 6, kTaggedPerEvent = 1.2f, kWalkPerLine = 8, kWalkPerStep = 1.7f,
                kCandidatePerLine = 40, kSearchPerLine = 40, kSearchPerUnit = 1;
// With more states than this, the streams miss the processor's first cache.
constexpr size_t kMaxCachedStates = 512;
// A way of searching that lost is tried again after this many blocks, for each time that it was as slow as the best.
constexpr float kBlocksPerRetry = 32;
// In a longer line the other engines do better than a walk, since they skip with vectors.
constexpr Offset kMaxWalkedLine = 256;
// The part of a pattern's cache size, in sixteenths.
constexpr size_t kLineDfaShare = 6;

// In units: what one thread takes at a time, and what is copied of a string to stay in the processor's cache.
constexpr Offset kThreadPiece = 1 << 18, kStringPiece = 1 << 15;
// Bytes are cut into longer pieces, as long as each thread still gets this many.
constexpr Offset kPiecesPerThread = 16;
// How many pieces wait for each thread.
constexpr int kQueuedPerThread = 3;
constexpr int kMaxThreads = 64;
// The search for a cut looks at this much of the text, and visits this many of the NFA's states beside their number.
constexpr Offset kCutReach = 4096;
constexpr int64_t kCutVisits = 1 << 14;
// With forced engines, all is small enough for tests to reach every edge.
constexpr Offset kForcedPiece = 1500, kForcedCutPiece = 40;

}  // namespace regcomp
