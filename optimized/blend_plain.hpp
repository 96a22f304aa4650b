#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "blend_layout.hpp"

// The kernels for any CPU. Those of blend_avx2.hpp have the same members.
namespace pmzip::optimized::blend {

// The lists of the byte being coded: copies, since two contexts may share a slot (§4.3).
template <Effort kEffort>
class PlainLists {
 public:
  explicit PlainLists(const std::array<Place, kEffort.contexts>& places) {
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      homes_[i] = home_of(places[i]);
      slots_[i] = homes_[i]->check == places[i].check ? *homes_[i] : Slot{.check = places[i].check};
      for (const std::uint8_t count : slots_[i].counts) rests_[i] += count;
      known_ |= unsigned{rests_[i] != 0} << i;
    }
  }

  // A bit for each context whose list is not empty.
  unsigned known() const { return known_; }

  // §6.2: the first byte of the lists that has not been taken, or -1.
  int next() {
    for (; list_ < kEffort.contexts; ++list_, entry_ = 0) {
      if (rests_[list_] == 0) continue;
      while (is_taken(slots_[list_].bytes[entry_])) ++entry_;
      return slots_[list_].bytes[entry_];
    }
    return -1;
  }

  // Takes a candidate out of the running, and finds its cells (§7.2).
  Votes take(std::uint8_t byte, unsigned later, Ballot<kEffort>& ballot) {
    taken_[byte / 64] |= std::uint64_t{1} << (byte % 64);
    Votes votes;
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      const Slot& slot = slots_[i];
      const unsigned count = count_of(slot, byte);
      const unsigned last = slot.bytes[kLast] == byte;
      const unsigned last_but_one = slot.bytes[kLastButOne] == byte;
      rests_[i] -= count;
      votes.support |= unsigned{count != 0} << i;
      votes.latest |= last << i;
      ballot.context_indices[i] = i * kCellsPerContext + (later << 10) + (last_but_one << 9) +
                                  (last << 8) + kLevels[count] * 16 +
                                  kLevels[std::min(rests_[i], 255U)];
    }
    return votes;
  }

  // §9.1
  void learn(std::uint8_t byte, unsigned ceiling) {
    unsigned holders = 0;
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      Slot& slot = *homes_[i] = slots_[i];
      const unsigned old_count = count_of(slot, byte);
      const unsigned count = old_count + (old_count == 0 || holders < 2 ? 1 : 0);
      holders += old_count != 0;
      promote(slot, byte, count);
      if (count > ceiling) {
        for (std::uint8_t& each : slot.counts) each = static_cast<std::uint8_t>((each + 1) / 2);
      }
      slot.bytes[kLastButOne] = slot.bytes[kLast];
      slot.bytes[kLast] = byte;
    }
  }

 private:
  bool is_taken(std::uint8_t byte) const { return (taken_[byte / 64] >> (byte % 64) & 1) != 0; }

  // A sum in place of a search, which compilers turn into vector code.
  static unsigned count_of(const Slot& slot, std::uint8_t byte) {
    std::uint8_t count = 0;
    for (unsigned i = 0; i < kEntries; ++i) {
      count |= static_cast<std::uint8_t>(slot.counts[i] & -int{slot.bytes[i] == byte});
    }
    return count;
  }

  // A new byte starts from the first unused entry, or else from the last one.
  static void promote(Slot& slot, std::uint8_t byte, unsigned count) {
    unsigned at = 0;
    while (at < kEntries - 1 && slot.counts[at] != 0 && slot.bytes[at] != byte) ++at;
    for (; at > 0 && slot.counts[at - 1] <= count; --at) {
      slot.bytes[at] = slot.bytes[at - 1];
      slot.counts[at] = slot.counts[at - 1];
    }
    slot.bytes[at] = byte;
    slot.counts[at] = static_cast<std::uint8_t>(count);
  }

  std::array<Slot, kEffort.contexts> slots_;
  std::array<Slot*, kEffort.contexts> homes_;
  std::array<unsigned, kEffort.contexts> rests_{};
  std::array<std::uint64_t, 4> taken_{};
  unsigned known_ = 0;
  unsigned list_ = 0;
  unsigned entry_ = 0;
};

// One vote (§7.4 to §7.6). Lanes that the effort leaves out hold 0, and so change nothing.
template <Effort kEffort>
class PlainVote {
 public:
  explicit PlainVote(const Ballot<kEffort>& ballot) {
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      cells_[2 * i] = ballot.context_cells[ballot.context_indices[i]];
    }
    for (unsigned i = 0; i < kEffort.hints; ++i) cells_[2 * i + 1] = *ballot.hints[i];
    for (unsigned lane = 0; lane < kLanes; ++lane) {
      inputs_[lane] = static_cast<std::int16_t>(cells_[lane].value >> 4);
    }
  }

  int weighted_sum(const Ballot<kEffort>& ballot) const {
    Lanes weights = ballot.weights[0]->lanes;
    for (unsigned set = 1; set < kEffort.weight_sets; ++set) {
      add(weights, ballot.weights[set]->lanes);
    }
    int sum = 0;
    for (unsigned lane = 0; lane < kLanes; ++lane) sum += weights[lane] * inputs_[lane];
    return sum;
  }

  void learn(const Ballot<kEffort>& ballot, int error, int pace) const {
    Lanes steps;
    for (unsigned lane = 0; lane < kLanes; ++lane) {
      steps[lane] = scale(inputs_[lane], error * pace >> 9);
    }
    for (Weights* weights : ballot.weights) add(weights->lanes, steps);
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      ballot.context_cells[ballot.context_indices[i]] =
          taught(cells_[2 * i], error, kFirstContextRate, kContextAgeShift);
    }
    for (unsigned i = 0; i < kEffort.hints; ++i) {
      *ballot.hints[i] = taught(cells_[2 * i + 1], error, kFirstHintRate, kHintAgeShift);
    }
  }

 private:
  static constexpr unsigned kLanes = kMostContexts + kMostHints;
  using Lanes = std::array<std::int16_t, kLanes>;

  static std::int16_t saturate(int value) {
    return static_cast<std::int16_t>(std::clamp(value, -32768, 32767));
  }

  static std::int16_t scale(int a, int b) {
    return static_cast<std::int16_t>((a * b + 16384) >> 15);
  }

  static void add(Lanes& sums, const Lanes& terms) {
    for (unsigned lane = 0; lane < kLanes; ++lane) sums[lane] = saturate(sums[lane] + terms[lane]);
  }

  static Cell taught(Cell cell, int error, int first_rate, int age_shift) {
    const int rate = first_rate - cell.age;
    return {saturate(cell.value + scale(rate, error >> 1)),
            static_cast<std::int16_t>(cell.age + (rate >> age_shift))};
  }

  std::array<Cell, kLanes> cells_{};
  Lanes inputs_;
};

struct PlainKernels {
  template <Effort kEffort>
  using Lists = PlainLists<kEffort>;
  template <Effort kEffort>
  using Vote = PlainVote<kEffort>;
};

}  // namespace pmzip::optimized::blend
