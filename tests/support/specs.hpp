#pragma once

#include <string>
#include <string_view>

#include "tests/support/files.hpp"

namespace pmzip::test {

// Takes a name such as "lzw".
inline std::string spec_text(std::string_view name) {
  const Bytes bytes = read_file(source_path("spec/").append(name).append(".md"));
  return {bytes.begin(), bytes.end()};
}

// Whether a citation such as "lzw 3.2" names a heading.
inline bool spec_has(std::string_view section) {
  const std::size_t space = section.find(' ');
  const std::string spec = spec_text(section.substr(0, space));
  const std::string heading = std::string("# ").append(section.substr(space + 1));
  return spec.find(heading + " ") != std::string::npos ||
         spec.find(heading + ". ") != std::string::npos;
}

}  // namespace pmzip::test
