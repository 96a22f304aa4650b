#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "optimized/blend/layout.hpp"

// The kernels for any CPU. Those of avx2.hpp have the same members.
namespace pmzip::optimized::blend {

// The lists of the byte being coded: copies, since two contexts may share a slot (§4.3).
template <Effort kEffort>
class PlainLists {
 public:
  void fetch(const std::array<Place, kEffort.contexts>& places) {
    struck_ = {};
    known_ = list_ = entry_ = 0;
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      homes_[i] = home_of(places[i]);
      const Halves home = std::bit_cast<Halves>(*homes_[i]);
      const auto keep = static_cast<std::uint8_t>(-int{homes_[i]->check == places[i].check});
      slots_[i] = {home.bytes & keep, home.counts & kEntryLanes & keep};
      checks_[i] = places[i].check;
      rests_[i] = sum_of(slots_[i].counts);
      known_ |= unsigned{rests_[i] != 0} << i;
    }
  }

  // A bit for each context whose list is not empty.
  unsigned known() const { return known_; }

  // §6.2: the first byte of the lists that has not been struck, or -1.
  int next() {
    for (; list_ < kEffort.contexts; ++list_, entry_ = 0) {
      // The lanes after the last entry have the count 0.
      for (const Halves& slot = slots_[list_]; slot.counts[entry_] != 0; ++entry_) {
        if (!is_struck(slot.bytes[entry_])) return slot.bytes[entry_];
      }
    }
    return -1;
  }

  // Makes `next` skip a byte.
  void strike(std::uint8_t byte) { struck_[byte / 64] |= std::uint64_t{1} << (byte % 64); }

  // §7.2: finds a candidate's cells, and takes its counts out of the rests.
  Votes take(std::uint8_t byte, unsigned later, Ballot<kEffort>& ballot) {
    Votes votes;
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      const Halves& slot = slots_[i];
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

  // §9.1: counts the byte in each list, and stores the lists in their homes.
  void teach(std::uint8_t byte, unsigned ceiling) {
    unsigned holders = 0;
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      const unsigned old_count = count_of(slots_[i], byte);
      const unsigned held = old_count != 0;
      const auto count = static_cast<std::uint8_t>(old_count + 1 - (held & (holders >= 2)));
      holders += held;
      Halves slot = promoted(slots_[i], byte, count);
      if (count > ceiling) slot.counts = (slot.counts + 1) >> 1;
      Slot& home = *homes_[i] = std::bit_cast<Slot>(slot);
      home.bytes[kLast] = byte;
      home.bytes[kLastButOne] = slots_[i].bytes[kLast];
      home.check = checks_[i];
    }
  }

 private:
  // The compiler's own vectors, which it maps to SSE2, NEON or plain words.
  using Vector = std::uint8_t __attribute__((vector_size(16)));
  using Words = std::array<std::uint64_t, 2>;

  struct Halves {
    Vector bytes;
    Vector counts;
  };

  static constexpr Vector kLaneNumbers{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  static constexpr Vector kEntryLanes{63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 0, 0};

  bool is_struck(std::uint8_t byte) const { return (struck_[byte / 64] >> (byte % 64) & 1) != 0; }

  // For lanes whose sum is below 256. The product adds up a word's bytes, in any byte order.
  static unsigned small_sum_of(Vector lanes) {
    const auto [low, high] = std::bit_cast<Words>(lanes);
    return static_cast<unsigned>((low + high) * 0x0101'0101'0101'0101 >> 56);
  }

  static unsigned sum_of(Vector counts) {
    const auto [low, high] = std::bit_cast<Words>(counts);
    const std::uint64_t pairs = ((low + high) + ((low + high) >> 8)) & 0x00FF'00FF'00FF'00FF;
    return static_cast<unsigned>(pairs * 0x0001'0001'0001'0001 >> 48);
  }

  static unsigned count_of(const Halves& slot, std::uint8_t byte) {
    return small_sum_of(slot.counts & std::bit_cast<Vector>(slot.bytes == byte));
  }

  static Vector moved_back(Vector lanes) {
    return __builtin_shufflevector(Vector{}, lanes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26,
                                   27, 28, 29, 30);
  }

  // The entry goes to the first lane whose count is not greater. The entries from there on move
  // back, up to the lane that held the byte, or else to the last one.
  static Halves promoted(const Halves& slot, std::uint8_t byte, std::uint8_t count) {
    constexpr std::uint8_t kFinal = kEntries - 1;
    const auto holds = std::bit_cast<Vector>((slot.bytes == byte) & (slot.counts != 0));
    const auto greater = std::bit_cast<Vector>(slot.counts > count);
    const auto from =
        static_cast<std::uint8_t>(kFinal - small_sum_of(holds & (kFinal - kLaneNumbers)));
    const auto to =
        static_cast<std::uint8_t>(std::min<unsigned>(small_sum_of(greater & 1), kFinal));
    const auto moves = std::bit_cast<Vector>((kLaneNumbers > to) & (kLaneNumbers <= from));
    const auto lands = std::bit_cast<Vector>(kLaneNumbers == to);
    const Vector stays = ~(moves | lands);
    return {(slot.bytes & stays) | (moved_back(slot.bytes) & moves) | (byte & lands),
            (slot.counts & stays) | (moved_back(slot.counts) & moves) | (count & lands)};
  }

  std::array<Halves, kEffort.contexts> slots_;
  std::array<std::uint16_t, kEffort.contexts> checks_;
  std::array<Slot*, kEffort.contexts> homes_;
  std::array<unsigned, kEffort.contexts> rests_;
  std::array<std::uint64_t, 4> struck_;
  unsigned known_;
  unsigned list_;
  unsigned entry_;
};

// One vote (§7.4 to §7.6). Lanes that the effort leaves out hold 0, and so change nothing.
template <Effort kEffort>
class PlainVote {
 public:
  explicit PlainVote(const Ballot<kEffort>& ballot) {
    std::array<Cell, kLanes> cells{};
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      cells[2 * i] = ballot.context_cells[ballot.context_indices[i]];
    }
    for (unsigned i = 0; i < kEffort.hints; ++i) cells[2 * i + 1] = *ballot.hints[i];
    for_each_lane([&](unsigned lane) {
      values_[lane] = cells[lane].value;
      ages_[lane] = cells[lane].age;
      inputs_[lane] = narrow(values_[lane] >> 4);
    });
  }

  int weighted_sum(const Ballot<kEffort>& ballot) const {
    Lanes weights = ballot.weights[0]->lanes;
    for (unsigned set = 1; set < kEffort.weight_sets; ++set) {
      add(weights, ballot.weights[set]->lanes);
    }
    int sum = 0;
    for_each_lane([&](unsigned lane) { sum += weights[lane] * inputs_[lane]; });
    return sum;
  }

  void learn(const Ballot<kEffort>& ballot, int error, int pace) const {
    const std::int16_t paced_error = narrow(error * pace >> 9);
    Lanes steps;
    for_each_lane([&](unsigned lane) { steps[lane] = scale(inputs_[lane], paced_error); });
    for (Weights* weights : ballot.weights) add(weights->lanes, steps);

    const std::int16_t half_error = narrow(error >> 1);
    Lanes values = values_;
    Lanes ages;
    for_each_lane([&](unsigned lane) {
      const std::int16_t rate = narrow(kFirstRates[lane] - ages_[lane]);
      steps[lane] = scale(rate, half_error);
      ages[lane] = narrow(ages_[lane] + narrow(rate * kAgeFactors[lane] >> 16));
    });
    add(values, steps);
    std::array<Cell, kLanes> taught;
    for_each_lane([&](unsigned lane) {
      taught[lane].value = values[lane];
      taught[lane].age = ages[lane];
    });
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      ballot.context_cells[ballot.context_indices[i]] = taught[2 * i];
    }
    for (unsigned i = 0; i < kEffort.hints; ++i) *ballot.hints[i] = taught[2 * i + 1];
  }

 private:
  // Compilers make vector code of a loop that they are told not to unroll first.
  template <class Body>
  static void for_each_lane(Body body) {
#pragma GCC unroll 1
    for (unsigned lane = 0; lane < kLanes; ++lane) body(lane);
  }

  static std::int16_t narrow(int value) { return static_cast<std::int16_t>(value); }

  // Bounding one term keeps every step within 16 bits.
  static std::int16_t saturated_sum(std::int16_t a, std::int16_t b) {
    const std::int16_t least = narrow(-32768 - std::min<std::int16_t>(a, 0));
    const std::int16_t most = narrow(32767 - std::max<std::int16_t>(a, 0));
    return narrow(a + std::min(std::max(b, least), most));
  }

  static std::int16_t scale(std::int16_t a, std::int16_t b) {
    return narrow((a * b + 16384) >> 15);
  }

  static void add(Lanes& sums, const Lanes& terms) {
    for_each_lane([&](unsigned lane) { sums[lane] = saturated_sum(sums[lane], terms[lane]); });
  }

  Lanes values_;
  Lanes ages_;
  Lanes inputs_;
};

struct PlainKernels {
  template <Effort kEffort>
  using Lists = PlainLists<kEffort>;
  template <Effort kEffort>
  using Vote = PlainVote<kEffort>;
};

}  // namespace pmzip::optimized::blend
