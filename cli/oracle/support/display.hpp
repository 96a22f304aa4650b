#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cli/support/printable.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::oracle {

using cli::printable;

// In double quotes with C escapes, and followed by "..." if cut to `longest` bytes.
std::string literal(ByteView bytes, std::size_t longest);
std::string hex(ByteView bytes);
// As "61 62", followed by "..." if cut to `longest` bytes.
std::string spaced_hex(ByteView bytes, std::size_t longest);
// "8" or "2.58".
std::string format_bits(double bits);
// "1 byte" or "2 bytes".
std::string counted(std::uint64_t count, std::string_view noun);
std::string joined(const std::vector<std::string>& items, std::string_view separator);

// Writes "pmzip-oracle: message" to standard error.
void complain(std::string_view message);

// Cells in aligned columns. The first row is the heading.
class Table {
 public:
  using Row = std::vector<std::string>;

  // `alignment` has an 'l' or an 'r' for each column.
  explicit Table(std::string alignment) : alignment_(std::move(alignment)) {}

  void add(Row row) { rows_.push_back(std::move(row)); }
  std::string text(std::string_view indent = "") const;
  std::string markdown() const;

 private:
  std::string alignment_;
  std::vector<Row> rows_;
};

}  // namespace pmzip::oracle
