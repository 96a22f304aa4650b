#include "optimized/blend/tables.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "optimized/support/gates.hpp"

namespace pmzip::optimized::blend {
namespace {

unsigned bucket_bits_for(const settings::Blend& settings, std::uint64_t size) {
  const std::uint64_t wanted = std::bit_ceil(std::max<std::uint64_t>(size, 1024)) / 2;
  return std::countr_zero(std::min(wanted, std::bit_floor(settings.memory / sizeof(Bucket))));
}

unsigned hint_bits_for(unsigned bucket_bits) { return std::min(bucket_bits + 4, 18U); }

// The sum of `footprint` over the tables' sizes in bytes.
template <class Footprint>
std::uint64_t sum_over_tables(const settings::Blend& settings, std::uint64_t size,
                              Footprint footprint) {
  const unsigned bits = bucket_bits_for(settings, size);
  return std::uint64_t{footprint(sizeof(Bucket) << bits)} +
         footprint(sizeof(std::uint32_t) << bits) + footprint(sizeof(Cell) << hint_bits_for(bits)) +
         footprint(sizeof(FixedTables)) + footprint(sizeof(Speller));
}

template <class T>
ChangeLog log_for(ZeroedArray<T>& copy, const ZeroedArray<T>& original) {
  return {std::as_writable_bytes(std::span(copy.data(), copy.size())), original.data(),
          copy.size() * sizeof(T)};
}

template <class T>
void restore_table(ChangeLog& log, ZeroedArray<T>& copy, const ZeroedArray<T>& original) {
  if (!log.undo()) std::copy_n(original.data(), original.size(), copy.data());
}

}  // namespace

Tables::Tables(const settings::Blend& settings, std::uint64_t size)
    : bucket_bits(bucket_bits_for(settings, size)),
      hint_bits(hint_bits_for(bucket_bits)),
      buckets(std::size_t{1} << bucket_bits),
      positions(std::size_t{1} << bucket_bits),
      hints(std::size_t{1} << hint_bits),
      fixed(1),
      speller(1) {
  auto& cells = fixed[0].context_cells;
  for (std::size_t at = 0; at < cells.size(); at += kFirstCells.size()) {
    std::ranges::copy(kFirstCells, &cells[at]);
  }
  fixed[0].first_weights.fill(kFirstWeights);
}

std::uint64_t Tables::memory(const settings::Blend& settings, std::uint64_t size) {
  return sum_over_tables(settings, size, zeroed_footprint);
}

TableChanges::TableChanges(Tables& copy, const Tables& original)
    : buckets(log_for(copy.buckets, original.buckets)),
      positions(log_for(copy.positions, original.positions)),
      hints(log_for(copy.hints, original.hints)),
      fixed(log_for(copy.fixed, original.fixed)),
      speller(log_for(copy.speller, original.speller)),
      copy_(copy),
      original_(original) {
  note_everything();
  undo();
}

std::uint64_t TableChanges::memory(const settings::Blend& settings, std::uint64_t size) {
  return sum_over_tables(settings, size, ChangeLog::footprint) +
         zeroed_footprint(tuning::kSavedBuckets * sizeof(Bucket));
}

void TableChanges::note_everything() {
  for (ChangeLog* log : {&buckets, &positions, &hints, &fixed, &speller}) log->note_everything();
}

void TableChanges::undo() {
  restore_table(buckets, copy_.buckets, original_.buckets);
  if (saved_count_ == tuning::kSavedBuckets) note_passed(Gate::blend_noted_buckets);
  // Backwards, so that the oldest state of a bucket stays.
  for (; saved_count_ != 0; --saved_count_)
    *saved_from_[saved_count_ - 1] = saved_[saved_count_ - 1];
  restore_table(positions, copy_.positions, original_.positions);
  restore_table(hints, copy_.hints, original_.hints);
  restore_table(fixed, copy_.fixed, original_.fixed);
  restore_table(speller, copy_.speller, original_.speller);
}

}  // namespace pmzip::optimized::blend
