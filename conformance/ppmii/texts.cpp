#include "conformance/ppmii/texts.hpp"

#include "conformance/texts/recipe.hpp"

namespace pmzip::conformance {
namespace {

void append(Bytes& text, std::initializer_list<int> bytes) {
  for (const int byte : bytes) text.push_back(static_cast<std::uint8_t>(byte));
}

void append(Bytes& text, std::string_view recipe) {
  for (const std::uint8_t byte : text_of(parse_recipe(recipe))) text.push_back(byte);
}

// The context of the bytes 0 and 1 sees the bytes from `first` to 237 in turn, `count` in all.
void append_visits(Bytes& text, int first, int count) {
  for (int index = 0; index < count; ++index) append(text, {0, 1, first + index % (238 - first)});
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

Bytes text_with_scale_above_range(int run_before, std::size_t run_length) {
  Bytes text;
  for (int round = 1; round <= 29; ++round) {
    for (int byte = 1; byte <= 234; ++byte) append(text, {1 + (byte + 7 * round) % 234, 0, byte});
  }
  for (int byte = 235; byte <= 255; ++byte) {
    if (byte == run_before) text.insert(text.end(), run_length, 1);
    append(text, {byte, 0, byte - 1, byte, 0, byte - 1, byte, 0, byte});
  }
  return text;
}

// Each stretch of noise is as long as it takes to fill the memory.
Bytes text_with_huge_total() {
  Bytes text;
  append_visits(text, 2, 236 * 28);
  append(text, "noise(6369,first=2,values=254,seed=1)");
  // The first cut-off has removed the side links. Only two entries get theirs back, so the second
  // drops the others, and their counts go to the escape count.
  for (int round = 0; round < 3; ++round) append(text, {0, 1, 2, 0, 1, 3});
  append(text, "noise(5407,first=2,values=254,seed=2)");
  // The suffix's list is made to fill its block, and the dropped entries are learnt again.
  for (int byte = 238; byte < 242; ++byte) append(text, {5, 1, byte});
  append_visits(text, 4, 234 + 4450);
  append(text, "noise(5398,first=2,values=254,seed=3)");
  // The context is taught 250, its suffix finds no larger block, and the context is refitted.
  append(text, {0, 1, 250});
  append_visits(text, 4, 8);
  return text;
}

// The bytes at even and at odd places repeat with different periods, so no pair of them does.
Bytes text_with_long_free_run(std::size_t size) {
  Bytes text;
  for (int index = 0; text.size() < size; ++index) append(text, {index % 127, 127 + index % 128});
  return text;
}

Bytes text_of_words(std::string_view recipe) { return text_of(parse_recipe(recipe)); }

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
