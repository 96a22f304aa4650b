#include <numeric>

#include "conformance/long_carry.hpp"
#include "conformance/ppmc/crafter.hpp"

namespace pmzip::conformance {
namespace {

Bytes every_byte() {
  Bytes bytes(256);
  std::iota(bytes.begin(), bytes.end(), std::uint8_t{0});
  return bytes;
}

Vectors range_coder_vectors(const std::string& name) {
  const std::string order0 = name + ":order=0";
  return {
      encoded(name, "long-carry", text_with_long_carry(name),
              "What 61 B1 0D, 13 zeros and then 55s decode to. The zeros are FFs until a carry."),
      encoded(order0, "longest-ending", bytes_of("12312"),
              "The range ends below 2^33 with no shift, so the ending takes 5 bytes."),
      encoded(name, "carry-in-ending", bytes_of("1290"),
              "Rounding up to the ending's block carries into the bytes of the last shift."),
      encoded(name, "last-interval", Bytes{0xFF}, "The last option of the first choice."),
      rejected(name, "leftover", {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00}, 1,
               ErrorCode::bad_interval, "range_coder 4.2",
               "The lowest code beyond the 256 units of the first choice."),
      rejected(name, "all-ones", Bytes(8, 0xFF), 1, ErrorCode::bad_interval, "range_coder 4.2",
               "The one code that is not even below the first range."),
      rejected(name, "seven-ones", Bytes(7, 0xFF), 1, ErrorCode::truncated, "range_coder 4.3",
               "The code is in no interval, but certainty is required first."),
      rejected(name, "no-stream", {}, 1, ErrorCode::truncated, "range_coder 4.3",
               "An empty stream for a text of one byte."),
      rejected(name, "uncertain", {0x61}, 1, ErrorCode::truncated, "range_coder 4.3",
               "Followed by zeros this is 'a', but followed by FFs it is 'b'."),
      rejected(order0, "short-ending", {0x31, 0x00}, 200, ErrorCode::truncated, "range_coder 5.3",
               "These bytes make 200 times '1' certain, but its ending takes a third."),
      rejected(name, "high-ending", {0x61, 0x01}, 1, ErrorCode::bad_ending, "range_coder 5.3",
               "The second block in the range of 'a', whose stream is 61 00."),
      rejected(name, "byte-for-nothing", {0x00}, 0, ErrorCode::trailing_data, "range_coder 5.3",
               "A zero byte for the empty text."),
  };
}

Vectors model_vectors(const std::string& name) {
  const std::string order0 = name + ":order=0";
  Bytes full_list = every_byte();
  full_list.push_back(0x80);
  return {
      encoded(order0, "swap", bytes_of("1234432144"),
              "A counted byte swaps with the first entry of its count, not with its neighbour."),
      encoded(order0 + ",ceiling=6", "halving", bytes_of("1112213123456123456"),
              "Counts halve, rounding up, as their sum reaches 6, and later at every byte."),
      encoded(name + ":order=2,entries=9", "restart", bytes_of("123412341234111111"),
              "The fourth byte makes exactly 9 entries. Contexts reach back across the restart."),
      encoded(name, "all-excluded", bytes_of("123412351236"),
              "After an escape at order 3, orders 2 and 1 have nothing left and code nothing."),
      encoded(name + ":order=8", "leading-zeros", Bytes{0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1},
              "No context reaches before the text, and zeros of different lengths differ."),
      encoded(name + ":order=8", "eighth-byte", bytes_of("01234567+91234567-01234567+"),
              "Two contexts of order 8 that differ only in their oldest byte."),
      encoded(order0, "full-list", full_list,
              "Every byte value, the last a literal of total 1. The escape then still weighs 256."),
      rejected(order0, "escape-from-all",
               PpmcCrafter(order0).spell(every_byte()).choose({256, 256}, 1).finish(), 257,
               ErrorCode::bad_escape, "ppmc 5.2", "Every byte value, and then an escape."),
  };
}

}  // namespace

Vectors context_model_vectors(std::string_view codec_name) {
  const std::string name(codec_name);
  Vectors vectors = range_coder_vectors(name);
  for (Vector& vector : model_vectors(name)) vectors.push_back(std::move(vector));
  return vectors;
}

Vectors ppmc_vectors() { return context_model_vectors("ppmc"); }

}  // namespace pmzip::conformance
