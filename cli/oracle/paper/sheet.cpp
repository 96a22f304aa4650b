#include "cli/oracle/paper/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/oracle/support/display.hpp"

namespace pmzip::oracle {
namespace {

// Each takes three columns of a printed table.
constexpr std::size_t kMostSideBySide = 4;

std::string figure(std::optional<double> value, int decimals) {
  return value ? fmt::format("{:.{}f}", *value, decimals) : "-";
}

std::string difference(const Sheet::Cell& cell, int decimals) {
  if (!cell.paper || !cell.ours) return "-";
  std::string text = fmt::format("{:+.{}f}", *cell.ours - *cell.paper, decimals);
  if (text.find_first_of("123456789") == std::string::npos) text.erase(0, 1);
  return cell.is_outside() ? text + "!" : text;
}

bool paper_has_figures(const Sheet& sheet) {
  return std::ranges::any_of(sheet.rows,
                             [](const Sheet::Row& row) { return row.cells[0].paper.has_value(); });
}

Table part_of(const Sheet& sheet, std::size_t first, std::size_t end) {
  const bool compared = paper_has_figures(sheet);
  Table table("l" + std::string((end - first) * (compared ? 3 : 1), 'r'));
  Table::Row heading{sheet.row_heading};
  for (std::size_t column = first; column < end; ++column) {
    heading.push_back(sheet.columns[column].label);
    if (compared) heading.insert(heading.end(), {"ours", "diff"});
  }
  table.add(std::move(heading));
  for (const Sheet::Row& row : sheet.rows) {
    Table::Row line{row.label};
    for (std::size_t column = first; column < end; ++column) {
      const Sheet::Cell& cell = row.cells[column];
      if (compared) line.push_back(figure(cell.paper, sheet.paper_decimals));
      line.push_back(figure(cell.ours, sheet.our_decimals));
      if (!compared && cell.is_outside()) line.back() += "!";
      if (compared) line.push_back(difference(cell, sheet.our_decimals));
    }
    table.add(std::move(line));
  }
  return table;
}

std::vector<Table> parts_of(const Sheet& sheet) {
  const std::size_t columns = sheet.columns.size();
  const std::size_t count = (columns + kMostSideBySide - 1) / kMostSideBySide;
  const std::size_t width = (columns + count - 1) / count;
  std::vector<Table> parts;
  for (std::size_t first = 0; first < columns; first += width) {
    parts.push_back(part_of(sheet, first, std::min(first + width, columns)));
  }
  return parts;
}

std::string explanation(const Sheet& sheet, std::string_view code_mark) {
  std::vector<std::string> codecs;
  for (const Sheet::Column& column : sheet.columns) {
    if (column.codec.empty()) continue;
    codecs.push_back(fmt::format("{0} is {1}{2}{1}", column.label, code_mark, column.codec));
  }
  return wrapped(sheet.note + (codecs.empty() ? "" : " " + joined(codecs, ", ") + "."));
}

Json cell_json(const Sheet::Column& column, const Sheet::Cell& cell) {
  const auto number = [](std::optional<double> value) {
    return value ? Json::rounded(*value, 6) : Json();
  };
  Json json = Json::object(
      {{"column", column.label},
       {"codec", column.codec.empty() ? Json() : Json(column.codec)},
       {"paper", number(cell.paper)},
       {"ours", number(cell.ours)},
       {"difference", cell.paper && cell.ours ? number(*cell.ours - *cell.paper) : Json()}});
  if (cell.range) {
    json.set("min", number(cell.range->min));
    json.set("max", number(cell.range->max));
    json.set("ok", cell.ours ? Json(!cell.is_outside()) : Json());
  }
  return json;
}

}  // namespace

std::string wrapped(std::string_view paragraph) {
  constexpr std::size_t kWidth = 100;
  std::string text;
  while (paragraph.size() > kWidth && paragraph.rfind(' ', kWidth) != std::string::npos) {
    const std::size_t end = paragraph.rfind(' ', kWidth);
    text.append(paragraph.substr(0, end)).append("\n");
    paragraph.remove_prefix(end + 1);
  }
  return text.append(paragraph).append("\n");
}

std::string to_text(const Sheet& sheet) {
  std::string text = fmt::format("{} [{}]\n{}", sheet.title, sheet.id, explanation(sheet, ""));
  for (const Table& part : parts_of(sheet)) text += "\n" + part.text();
  return text;
}

std::string to_markdown(const Sheet& sheet) {
  std::string text = fmt::format("## {}\n\n{}", sheet.title, explanation(sheet, "`"));
  for (const Table& part : parts_of(sheet)) text += "\n" + part.markdown();
  return text;
}

Json to_json(const Sheet& sheet) {
  Json rows = Json::array();
  for (const Sheet::Row& row : sheet.rows) {
    Json cells = Json::array();
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      cells.push(cell_json(sheet.columns[column], row.cells[column]));
    }
    rows.push(Json::object({{"row", row.label}, {"cells", std::move(cells)}}));
  }
  return Json::object(
      {{"id", sheet.id}, {"title", sheet.title}, {"note", sheet.note}, {"rows", std::move(rows)}});
}

}  // namespace pmzip::oracle
