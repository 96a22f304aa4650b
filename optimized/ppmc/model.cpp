#include "optimized/ppmc/model.hpp"

#include "optimized/support/gates.hpp"

namespace pmzip::optimized::ppmc {
namespace {

// A list's blocks, the outgrown ones too, take at most this much for each entry. A list of one
// entry is the worst.
constexpr std::uint64_t kCellsPerEntry = 8;

std::uint64_t most_entries(const settings::Ppmc& settings, std::uint64_t text_size) {
  const auto order = static_cast<std::uint64_t>(settings.order);
  return std::min(settings.entries + order, text_size * (order + 1));
}

std::uint64_t most_cells(const settings::Ppmc& settings, std::uint64_t text_size) {
  return most_entries(settings, text_size) * kCellsPerEntry + kScanSlack;
}

// Past the first bytes of the text, a new entry comes with one in each higher order (§6.1). So an
// order has no more than its share of the entries, and no more contexts than entries.
std::uint64_t most_contexts(const settings::Ppmc& settings, std::uint64_t text_size,
                            std::uint32_t order) {
  const auto highest = static_cast<std::uint64_t>(settings.order);
  const std::uint64_t share = most_entries(settings, text_size) / (highest + 1 - order) + highest;
  return std::min({share, text_size, std::uint64_t{1} << std::min(8 * order, 32U)});
}

}  // namespace

ContextModel::ContextModel(const settings::Ppmc& settings, std::size_t text_size)
    : order_(static_cast<std::size_t>(settings.order)),
      ceiling_(settings.ceiling),
      most_entries_(settings.entries),
      cells_(most_cells(settings, text_size)),
      first_blocks_(static_cast<std::uint32_t>(cells_.size() - kScanSlack)) {
  for (std::uint32_t order = 0; order <= order_; ++order) {
    const std::uint64_t expected = std::min<std::uint64_t>(
        text_size / 4, order < 3 ? tuning::kFirstShortContexts : tuning::kFirstLongContexts);
    tables_[order] = {order, std::min(expected, most_contexts(settings, text_size, order))};
  }
}

ContextModel::~ContextModel() {
  if (is_large_) note_passed(Gate::ppmc_look_ahead);
}

std::uint64_t ContextModel::memory(const settings::Ppmc& settings, std::uint64_t text_size) {
  std::uint64_t bytes =
      sizeof(ContextModel) + zeroed_footprint(most_cells(settings, text_size) * 2);
  for (std::uint32_t order = 0; order <= static_cast<std::uint32_t>(settings.order); ++order) {
    bytes += HeadTable::memory(most_contexts(settings, text_size, order));
  }
  return bytes;
}

void ContextModel::move_to_larger_block(Head& head) {
  const std::uint32_t capacity = kCapacity[head.size + 1];
  const List from = list_of(head);
  const List to = list_at(used_cells_, capacity);
  std::copy_n(from.tails, head.size + 1, to.tails);
  std::copy_n(from.symbols, head.size, to.symbols);
  head.block = used_cells_;
  used_cells_ += block_size(capacity);
}

// §6.2: a full model forgets all its lists.
void ContextModel::restart() {
  for (std::size_t order = 0; order <= order_; ++order) tables_[order].clear();
  entries_ = 0;
  used_cells_ = 0;
  first_blocks_ = static_cast<std::uint32_t>(cells_.size() - kScanSlack);
}

}  // namespace pmzip::optimized::ppmc
