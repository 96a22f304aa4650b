#pragma once

// spec/primitives.md: bits, and the three codes in which the dictionary codecs write numbers.

#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"
#include "reference/coders/word.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference {

// §5: a code that favours small values. Its `count` values are cut into groups, of which the first
// has room for 2^`start`, and each other for 2^`step` times as many as the one before.
struct StartStepStop {
  std::uint64_t start;
  std::uint64_t step;
  std::uint64_t count;
};

class BitWriter {
 public:
  explicit BitWriter(Trace& trace) : trace_(trace) {}

  void write(std::uint64_t value, std::uint64_t width);
  void write_flat(std::uint64_t value, std::uint64_t count);
  void write_phased(std::uint64_t value, std::uint64_t count);
  void write_start_step_stop(std::uint64_t value, StartStepStop code);
  Bytes finish() const;

 private:
  Trace& trace_;
  Bytes stream_;
  std::size_t position_ = 0;
};

class BitReader {
 public:
  BitReader(ByteView stream, Trace& trace) : trace_(trace), stream_(stream) {}

  std::uint64_t read(std::uint64_t width);
  // May give `count` or more, which the caller must reject.
  std::uint64_t read_flat(std::uint64_t count);
  std::uint64_t read_phased(std::uint64_t count);
  std::uint64_t read_start_step_stop(StartStepStop code);
  void finish();

 private:
  Trace& trace_;
  ByteView stream_;
  std::size_t position_ = 0;
};

// §1: the least k with 2^k ≥ `count`.
std::uint64_t ceil_log2(std::uint64_t count);

}  // namespace pmzip::reference
