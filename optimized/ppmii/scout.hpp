#pragma once

#include <algorithm>

#include "optimized/ppmii/search.hpp"
#include "optimized/ppmii/tree.hpp"
#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::optimized::ppmii {

// In a large model, coding waits for one cache miss after another, since each gives the address of
// the next. But an encoder knows the text to come. It cuts the next stretch into lanes and walks
// the model along all of them by turns, so that their misses overlap, and then codes the stretch
// from the cache. The walk changes nothing, so it cannot change the bits.
template <class Search>
class Scout {
 public:
  explicit Scout(const Tree& model) : model_(model), memory_(model.arena.memory()) {}

  // Prepares the next stretch of `text`, which will be coded from `context`, and returns its
  // length. `written` is the end of the encoder's output.
  std::size_t prepare(ByteView text, Address context, const std::uint8_t* written) {
    // Text that costs under a bit a byte keeps to few contexts, or to paths that the CPU predicts.
    const bool is_varied =
        written_ == nullptr || written - written_ >= std::ptrdiff_t{kStretch / 8};
    written_ = written;
    if (text.size() < kStretch) return text.size();
    if (is_varied && model_.arena.used() > tuning::kCachedModel) {
      walk(text.data(), context, kLanes, kLaneLength);
    }
    return kStretch;
  }

  // The same for any text, with shorter lanes if it is short. A message finds nothing in the cache.
  std::size_t prepare_message(ByteView text, Address context) const {
    const std::size_t size = std::min(text.size(), kStretch);
    const std::size_t lanes = std::min(size / kLongestRunUp, kLanes);
    if (lanes < 2 || model_.arena.used() <= tuning::kCachedModel) return size;
    walk(text.data(), context, lanes, size / lanes);
    return size;
  }

 private:
  static constexpr std::size_t kLanes = tuning::kScoutLanes;
  static constexpr std::size_t kLaneLength = tuning::kScoutLaneLength;
  static constexpr std::size_t kStretch = kLanes * kLaneLength;
  static constexpr unsigned kLongestRunUp = 8;
  static_assert(kLongestRunUp <= kLaneLength);

  struct Lane {
    const std::uint8_t* next;
    const std::uint8_t* end;
    Address context;
    Address middle = 0;
  };

  void walk(const std::uint8_t* text, Address context, std::size_t count,
            std::size_t length) const {
    note_passed(Gate::ppmii_scout);
    const unsigned run_up = std::min(model_.top_order, kLongestRunUp);
    std::array<Lane, kLanes> lanes;
    lanes[0] = {text, text + length, context};
    for (std::size_t i = 1; i < count; ++i) {
      // From the root, a few bytes lead to the context that the coder will be in.
      lanes[i] = {text + i * length - run_up, text + (i + 1) * length, model_.root()};
    }
    for (std::size_t active = count; active != 0;) {
      for (std::size_t i = 0; i < active; ++i) fetch_list(lanes[i]);
      for (std::size_t i = active; i-- > 0;) {
        step(lanes[i]);
        if (lanes[i].next == lanes[i].end) [[unlikely]] {
          lanes[i] = lanes[--active];
        }
      }
    }
  }

  // Without a branch: one that waits for a miss and goes the other way would hold up all lanes.
  static Address select(bool condition, Address if_true, Address if_false) {
    return if_false ^ ((if_true ^ if_false) & (0U - condition));
  }

  void fetch_list(Lane& lane) const {
    const Context context = memory_.context(lane.context);
    lane.middle = select(context.is_binary(), lane.context + 8, context.middle());
    memory_.prefetch_list(lane.middle);
    memory_.prefetch_if_long(lane.middle, context.size());
    memory_.prefetch(context.suffix(), 4);
  }

  // Takes the byte's successor if that is a context, and else tries the suffix, as building would.
  void step(Lane& lane) const {
    const Context context = memory_.context(lane.context);
    const List list(memory_.at(lane.middle));
    const unsigned index = Search::by_symbol({list, context.size()}, *lane.next).index;
    const bool found = index < context.size();
    const Address successor = list.successor(select(found, index, 0));
    const bool follows = model_.is_context(select(found, successor, 0));
    // If it is a bookmark, building will read the history there.
    memory_.prefetch(successor);
    const bool at_root = context.suffix() == 0;
    const Address suffix = select(at_root, lane.context, context.suffix());
    memory_.prefetch(memory_.context(suffix).middle());
    lane.context = select(follows, successor, suffix);
    lane.next += select(follows, 1, select(at_root, 1, 0));
    memory_.prefetch(lane.context);
    memory_.prefetch(lane.context, 2 * kUnit - 1);
  }

  const Tree& model_;
  Memory memory_;
  const std::uint8_t* written_ = nullptr;
};

}  // namespace pmzip::optimized::ppmii
