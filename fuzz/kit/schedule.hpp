#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"

namespace pmzip::fuzz {

// Shares the fuzzer's time among bands of text lengths. One long text costs as much as thousands of
// short ones, so nearly all runs are short, and still long texts get their time.
class Schedule {
 public:
  struct Band {
    std::uint64_t longest;
    double share;
  };

  static constexpr std::array<Band, 4> kBands{
      {{256, 0.4}, {4 * kKiB, 0.2}, {128 * kKiB, 0.13}, {UINT64_MAX, 0.27}}};

  static std::size_t band_of(std::uint64_t length) {
    std::size_t band = 0;
    while (length > kBands[band].longest) ++band;
    return band;
  }

  explicit Schedule(std::uint64_t longest_text) : bands_(band_of(longest_text) + 1) {}

  void charge(std::uint64_t length, double seconds) { spent_[band_of(length)] += seconds; }

  // `wanted`, unless it has had more than its share. Then the band that is furthest behind.
  std::size_t next_band(std::size_t wanted) const {
    double spent = 0;
    double shares = 0;
    std::size_t last = 0;
    for (std::size_t band = 0; band < bands_; ++band) {
      spent += spent_[band];
      shares += kBands[band].share;
      if (progress(band) < progress(last)) last = band;
    }
    return progress(wanted) <= spent / shares ? wanted : last;
  }

 private:
  double progress(std::size_t band) const { return spent_[band] / kBands[band].share; }

  std::size_t bands_;
  // The short bands get a second's head start, so that a brief run is not one long text alone.
  std::array<double, kBands.size()> spent_{0, 0, 0.1, 0.4};
};

}  // namespace pmzip::fuzz
