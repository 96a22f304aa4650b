#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

namespace pmzip::reference {

// A choice is a list of options, and these are their widths. The wider, the likelier.
using Widths = std::span<const int>;

inline std::uint32_t sum_of_widths(Widths widths) {
  return std::accumulate(widths.begin(), widths.end(), 0);
}

// The option that owns `point`, when the options divide the numbers from 0 among them in order.
inline std::size_t option_at(Widths widths, std::uint32_t point) {
  std::size_t option = 0;
  for (std::uint32_t end = widths[0]; end <= point; end += widths[option]) ++option;
  return option;
}

// What a PPMd model codes through, so that the same lines of it serve both directions and both
// range coders.
class ChoiceCoder {
 public:
  // Gives the number of the option taken. An encoder takes `wanted`; a decoder ignores it.
  virtual std::size_t code(Widths widths, std::size_t wanted) = 0;
  // The same for the choice in a binary context, which only the 7z coder treats differently.
  virtual std::size_t code_binary(Widths widths, std::size_t wanted) {
    return code(widths, wanted);
  }

 protected:
  ~ChoiceCoder() = default;
};

}  // namespace pmzip::reference
