#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "pmzip/error.hpp"

namespace pmzip::reference {

/// One choice that the reference codes. An encoder and a decoder report the same steps.
struct Step {
  static constexpr int kNoOrder = -1;

  /// Where the step is specified, such as "lzw 3.2".
  std::string_view section;
  /// One word: "match", "escape", "literal", "symbol", "word", "flush" ...
  std::string_view choice;
  /// The step codes `length` bytes of the text from `offset` on; an escape codes none.
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
  /// The context is this many bytes before `offset`.
  int order = kNoOrder;
  /// Whom the bits are charged to, if not to "order<N>" or, with no order, to `choice`.
  std::string_view source;
  /// The numbers behind the choice, such as {"index", 5}, {"entries", 12}.
  std::vector<std::pair<std::string_view, std::int64_t>> fields;
  /// Where the step starts in the stream and what it costs, in bits. Fractions come from range
  /// coders. They are reported only, and decide nothing.
  double position = 0;
  double bits = 0;
};

using StepListener = std::function<void(const Step&)>;

/// An error of the reference, which also tells the rule that the stream broke.
class PMZIP_API Violation : public Error {
 public:
  Violation(ErrorCode code, std::string_view section) : Error(code), section_(section) {}
  Violation(ErrorCode code, std::string_view section, const std::string& cause)
      : Error(code, cause), section_(section) {}

  std::string_view section() const noexcept { return section_; }

 private:
  std::string_view section_;
};

}  // namespace pmzip::reference
