#include "conformance/ppmii/texts.hpp"

namespace pmzip::conformance {
namespace {

void append(Bytes& text, std::initializer_list<int> bytes) {
  for (const int byte : bytes) text.push_back(static_cast<std::uint8_t>(byte));
}

}  // namespace

Bytes skewed_text(std::string_view rare, std::string_view common) {
  Bytes text;
  for (const char letter : rare) append(text, {'a', 'b', letter});
  for (int round = 0; round < 250; ++round) {
    for (const char letter : common) append(text, {'a', 'b', letter});
  }
  for (const char letter : rare) append(text, {'a', 'b', letter});
  return text;
}

// The length of the run was found by search: it leaves a range of 33636 for a scale of 34716.
Bytes text_with_scale_above_range() {
  Bytes text;
  for (int round = 1; round <= 29; ++round) {
    for (int byte = 1; byte <= 234; ++byte) append(text, {1 + (byte + 7 * round) % 234, 0, byte});
  }
  text.insert(text.end(), 1431, 1);
  for (int byte = 235; byte <= 255; ++byte) {
    append(text, {byte, 0, byte - 1, byte, 0, byte - 1, byte, 0, byte});
  }
  return text;
}

Bytes text_with_full_context() {
  Bytes text;
  for (int index = 0; index < 300; ++index) append(text, {'a', 'b', index * 7});
  append(text, {'a', 'b'});
  return text;
}

Bytes text_with_lists_in_step() {
  Bytes text;
  for (int stride = 1; stride < 31; ++stride) {
    for (int index = 0; index < 31; ++index) append(text, {index * stride % 31});
  }
  return text;
}

}  // namespace pmzip::conformance
