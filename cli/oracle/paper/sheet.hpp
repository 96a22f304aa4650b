#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/json.hpp"
#include "conformance/papers/tables.hpp"

namespace pmzip::oracle {

// One of a paper's tables, with our figures beside its own.
struct Sheet {
  struct Cell {
    std::optional<double> paper;
    std::optional<double> ours;
    std::optional<conformance::Range> range;

    bool is_judged() const { return ours && range; }
    bool is_outside() const { return ours && range && !range->holds(*ours); }
  };
  struct Column {
    std::string label;
    // Empty if the column is not one codec's.
    std::string codec;
  };
  struct Row {
    std::string label;
    std::vector<Cell> cells;
  };

  std::string id;
  std::string title;
  // What the figures are, and how ours were measured.
  std::string note;
  std::string row_heading;
  int paper_decimals = 0;
  int our_decimals = 0;
  std::vector<Column> columns;
  std::vector<Row> rows;
};

std::string to_text(const Sheet& sheet);
std::string to_markdown(const Sheet& sheet);
Json to_json(const Sheet& sheet);

// Breaks a paragraph into lines of at most 100 columns.
std::string wrapped(std::string_view paragraph);

}  // namespace pmzip::oracle
