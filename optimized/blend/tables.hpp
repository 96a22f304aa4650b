#pragma once

#include <array>
#include <cstdint>

#include "common/settings/blend.hpp"
#include "optimized/blend/layout.hpp"
#include "optimized/blend/speller.hpp"
#include "optimized/support/change_log.hpp"
#include "optimized/support/tuning.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized::blend {

// The tables whose size is fixed: small enough to set up in microseconds.
struct FixedTables {
  std::array<Cell, kMostContexts * kCellsPerContext> context_cells;
  // [grade][agreement][misses][later]
  std::array<Cell, 16 * 3 * 4 * 2> match_cells;
  // [rank][state of the match][supporters]
  std::array<Weights, 4 * 4 * (kMostContexts + 1)> first_weights;
  // [set][selector][later]
  std::array<std::array<Weights, 256 * 2>, 3> other_weights;
  // [predicted byte][length class]: the spec's doubt less its first value.
  std::array<std::int32_t, 256 * 4> doubts;
};

// All the memory of a model, in its first state.
struct Tables {
  Tables(const settings::Blend& settings, std::uint64_t size);

  static std::uint64_t memory(const settings::Blend& settings, std::uint64_t size);

  // §2.2: B and H, the binary logarithms of the numbers of buckets and of hint cells.
  unsigned bucket_bits;
  unsigned hint_bits;
  ZeroedArray<Bucket> buckets;
  ZeroedArray<std::uint32_t> positions;
  ZeroedArray<Cell> hints;
  // Apart, so that each is small enough for an allocator to keep and reuse.
  ZeroedArray<FixedTables> fixed;
  ZeroedArray<Speller> speller;
};

// Keeps a copy of some tables: makes it equal to them, and undoes the changes that are noted here.
class TableChanges {
 public:
  // Both have the same sizes, and outlive this.
  TableChanges(Tables& copy, const Tables& original);

  static std::uint64_t memory(const settings::Blend& settings, std::uint64_t size);

  // Before a bucket changes. The first are saved here, since fetching them from the original as
  // well would double a message's cache misses.
  void save(Bucket& bucket) {
    if (saved_count_ == tuning::kSavedBuckets) return buckets.note(&bucket);
    saved_[saved_count_] = bucket;
    saved_from_[saved_count_++] = &bucket;
  }
  void note_everything();
  void undo();

  ChangeLog buckets, positions, hints, fixed, speller;

 private:
  Tables& copy_;
  const Tables& original_;
  ZeroedArray<Bucket> saved_{tuning::kSavedBuckets};
  std::array<Bucket*, tuning::kSavedBuckets> saved_from_{};
  std::size_t saved_count_ = 0;
};

}  // namespace pmzip::optimized::blend
