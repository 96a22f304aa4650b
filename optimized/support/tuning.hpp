#pragma once

#include <cstddef>

#include "pmzip/bytes.hpp"

// Every threshold that decides only speed, and never a bit. Fuzz builds define
// PMZIP_SHRINK_THRESHOLDS, so that a few hundred bytes of text reach both sides of each.
// gates.hpp lets a test see that a text got past one.
namespace pmzip::optimized::tuning {

constexpr std::size_t real_or_shrunk([[maybe_unused]] std::size_t real,
                                     [[maybe_unused]] std::size_t shrunk) {
#ifdef PMZIP_SHRINK_THRESHOLDS
  return shrunk;
#else
  return real;
#endif
}

// Memory

// Below this the heap is faster than a mapping of its own.
inline constexpr std::size_t kSmallestMapping = real_or_shrunk(kMiB, 256 * kKiB);

// Copying about this much of a model takes as long as undoing one noted change. So a message that
// notes more changes than that is undone by copying the model.
inline constexpr std::size_t kBytesCopiedPerNote = real_or_shrunk(128, 8);

// A worker keeps at least this much room for a message's text.
inline constexpr std::size_t kLeastMessageRoom = real_or_shrunk(64 * kKiB, 64);
// What is set aside at first for a message, or for a text whose size is not known yet.
inline constexpr std::size_t kFirstMessagePiece = real_or_shrunk(256, 16);

// Coders and coding loops

// A vector zeroes what it gains, so a stream gains little at a time, which then is in the cache.
inline constexpr std::size_t kLeastStreamGrowth = real_or_shrunk(256, 16);
inline constexpr std::size_t kMostStreamGrowth = real_or_shrunk(16 * kKiB, 48);

// Bytes of text between two checkpoints: about 20 ms of the slowest codec.
inline constexpr std::size_t kCheckpointInterval = real_or_shrunk(32 * kKiB, 50);

// lz77, lz77-variants, lzw and csd

// Contexts of two bytes are hashed while there can be no more than this. Beyond it, a direct table
// of all 65,536 is no larger.
inline constexpr std::size_t kMostHashedPairs = real_or_shrunk(1 << 14, 1 << 10);
// The largest group of positions that is scanned, and not split by one more byte.
inline constexpr std::size_t kLargestScan = real_or_shrunk(96, 5);
// Under a sliding window, the dictionaries are rebuilt after this many bytes, or a whole window.
inline constexpr std::size_t kLeastAdvance = real_or_shrunk(64 * kKiB, 40);
// The tries' table is at most a quarter full while it has up to this many places.
inline constexpr std::size_t kCachedTriePlaces = real_or_shrunk(1 << 20, 128);

// lzfg

// How many removals ahead a leaf is fetched, and then what it points to.
inline constexpr std::size_t kLeafLookAhead = 12;
inline constexpr std::size_t kParentLookAhead = 6;

// ppmc and vlppm

// A model up to this size stays in the nearer caches, where prefetching only costs time.
inline constexpr std::size_t kCachedEntries = real_or_shrunk(1 << 16, 100);
// A longer probe changes the hash. Chance makes one about once in 10^10 probes. It shrinks only
// for small tables, since a large one would be rehashed all the time.
constexpr std::size_t longest_probe(std::size_t slots) {
  return real_or_shrunk(256, 3 + slots / 16);
}
// The most heads that a table has room for at first. It is about what prose fills, which spares
// the first doublings.
inline constexpr std::size_t kFirstShortContexts = real_or_shrunk(1024, 8);
inline constexpr std::size_t kFirstLongContexts = real_or_shrunk(8192, 16);
inline constexpr std::size_t kFirstPrefixes = real_or_shrunk(2048, 4);

// blend

// The bytes that an encoder takes through each of its stages together. It divides 256.
inline constexpr std::size_t kBlendBatch = real_or_shrunk(32, 8);
// How many buckets of a primed model a message saves before it only notes where they are.
inline constexpr std::size_t kSavedBuckets = real_or_shrunk(2048, 64);

// ppmii, ppmvc and ppmdh

// The buffers between a coder and its stream, and between a streaming call and its text.
inline constexpr std::size_t kLargestCoderBuffer = real_or_shrunk(64 * kKiB, 16);
inline constexpr std::size_t kTextPiece = real_or_shrunk(64 * kKiB, 100);
// A model grows from three places. Clearing a huge page for each takes longer than coding this.
inline constexpr std::size_t kShortText = real_or_shrunk(16 * kKiB, 100);
// An encoder scouts once its model is larger than this. What the lanes touch must still be in the
// cache and the TLB when it is coded.
inline constexpr std::size_t kCachedModel = real_or_shrunk(6 * kMiB, 2 * kKiB);
inline constexpr std::size_t kScoutLanes = real_or_shrunk(16, 3);
inline constexpr std::size_t kScoutLaneLength = real_or_shrunk(64, 8);
// A longer list is fetched whole.
inline constexpr std::size_t kLongList = real_or_shrunk(48, 4);

}  // namespace pmzip::optimized::tuning
