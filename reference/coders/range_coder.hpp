#pragma once

// spec/range_coder.md. A stream is a fraction between 0 and 1. Each choice narrows an interval in
// proportion to its option's weight, and the stream is a short number inside the last interval.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference {

// §2: a weight for each option of a choice. An option of weight 0 cannot be chosen.
using Weights = std::vector<std::uint32_t>;

std::int64_t total_of(const Weights& weights);

class RangeEncoder {
 public:
  explicit RangeEncoder(Trace& trace);

  void encode(const Weights& weights, std::size_t option);
  // `text_size` only places the last step of the trace.
  Bytes finish(std::size_t text_size);

 private:
  // Gives whether the sum carried into the bytes already written.
  bool add_to_low(std::uint64_t offset);

  Trace& trace_;
  Bytes stream_;
  std::uint64_t low_ = 0;
  std::uint64_t range_;
};

class RangeDecoder {
 public:
  RangeDecoder(ByteView stream, Trace& trace);

  // Gives the option.
  std::size_t decode(const Weights& weights);
  void finish(std::size_t text_size);

 private:
  std::uint64_t read(std::size_t count);
  void require_certainty() const;

  Trace& trace_;
  ByteView stream_;
  std::size_t position_ = 0;
  std::uint64_t code_;
  std::uint64_t range_;
};

}  // namespace pmzip::reference
