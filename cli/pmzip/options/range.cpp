#include "cli/pmzip/options/range.hpp"

#include "cli/support/flag_parser.hpp"
#include "common/text.hpp"

namespace pmzip::cli {

TextRange parse_range(std::string_view text) {
  const std::size_t mark = text.find_first_of(":+");
  const bool has_mark = mark != std::string_view::npos;
  if (has_mark == text.starts_with('-')) {
    throw UsageError(quote(text) + " is not a range: give START:END, START+SIZE or -SIZE");
  }
  if (!has_mark) return {.size = parse_size(text.substr(1)), .is_tail = true};

  const std::uint64_t start = mark == 0 ? 0 : parse_size(text.substr(0, mark));
  const std::string_view rest = text.substr(mark + 1);
  if (text[mark] == '+') return {start, parse_size(rest)};
  if (rest.empty()) return {start};
  const std::uint64_t end = parse_size(rest);
  if (end < start) throw UsageError(quote(text) + " ends before it starts");
  return {start, end - start};
}

}  // namespace pmzip::cli
