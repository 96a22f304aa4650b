#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "conformance/generators.hpp"

namespace pmzip::conformance {

// One line of a made-up log. It is always the same for a number.
inline std::string log_record(std::uint64_t number) {
  constexpr std::array kPaths{"/", "/login", "/search", "/cart", "/static/app.js", "/api/items"};
  constexpr std::array kStatuses{"200", "304", "404", "500"};
  Random random(number);
  std::string line = R"({"user":)";
  line.append(std::to_string(random.below(10000))).append(R"(,"path":")");
  line.append(kPaths[random.low(kPaths.size())]).append(R"(","status":)");
  line.append(kStatuses[random.low(kStatuses.size())]).append(R"(,"ms":)");
  return line.append(std::to_string(random.low(900))).append("}\n");
}

// The first `size` bytes of the records from number `first` on.
inline Bytes log_text(std::size_t size, std::uint64_t first = 0) {
  std::string text;
  while (text.size() < size) text += log_record(first++);
  return {text.begin(), text.begin() + static_cast<std::ptrdiff_t>(size)};
}

}  // namespace pmzip::conformance
