#pragma once

// spec/binary_coder.md: an arithmetic coder for answers of yes or no. Each answer narrows an
// interval in proportion to its chance, and the stream is the lower end of the last interval.

#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference {

// §2: the probability of yes, from 1 to 65535 in units of 1/65536.
using Chance = int;

class BinaryEncoder {
 public:
  BinaryEncoder(std::size_t text_size, Trace& trace);

  void encode(Chance chance, bool yes);
  Bytes finish();

 private:
  void shift();

  Trace& trace_;
  std::size_t text_size_;
  Bytes stream_;
  std::uint64_t low_ = 0;
  std::uint64_t range_;
};

class BinaryDecoder {
 public:
  BinaryDecoder(ByteView stream, std::size_t text_size, Trace& trace);

  // Gives whether the answer is yes.
  bool decode(Chance chance);
  void finish();

 private:
  void read();

  Trace& trace_;
  std::size_t text_size_;
  ByteView stream_;
  std::size_t position_ = 0;
  std::uint64_t code_ = 0;
  std::uint64_t range_;
};

}  // namespace pmzip::reference
