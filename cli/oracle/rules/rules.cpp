#include "cli/oracle/rules/rules.hpp"

#include <fmt/format.h>

#include <array>

#include "archive/archive.hpp"
#include "cli/oracle/support/coding.hpp"
#include "cli/oracle/support/files.hpp"
#include "conformance/cases/scope.hpp"
#include "conformance/rule_tally.hpp"

namespace pmzip::oracle {

Status run_rules(const RulesOptions& options) {
  constexpr std::array<std::string_view, 3> kKinds{"ordinary", "event", "rejection"};
  constexpr std::array<std::string_view, 3> kSides{"both", "encoder", "decoder"};
  Coding coding{parse_format(options.format), Codec::parse(options.codec)};
  if (options.dictionary) require_takes_dictionary(parse_any_format(options.format));
  coding.sample = read_sample(options.dictionary, options.files);
  if (coding.format == Format::message && !coding.sample) {
    if (!options.files.empty()) throw Trouble("a message needs a dictionary: give -D SAMPLE");
    coding.sample = share_sample({});
  }
  if (const Format format = parse_any_format(options.format); is_archive(format)) {
    archive::require_codec(format, coding.codec);
  }
  // The reference refuses a codec that the format cannot hold.
  write_stream(coding, {});
  const conformance::Scope scope(coding.format, coding.codec, coding.sample != nullptr);
  conformance::RuleTally tally(scope.rules());
  for (const std::string& file : options.files) {
    write_stream(coding, read_file(file), {}, tally.listener());
  }

  const bool counts = !options.files.empty();
  Table table(counts ? "rlllll" : "lllll");
  const auto add_row = [&](const std::string& times, Table::Row row) {
    if (counts) row.insert(row.begin(), times);
    table.add(std::move(row));
  };
  add_row("times", {"rule", "section", "kind", "side", "what happens"});
  Json list = Json::array();
  for (const conformance::RuleTally::Entry& entry : tally.entries()) {
    const reference::Rule& rule = *entry.rule;
    if (entry.count == 0 && !scope.can_reach(rule)) continue;
    const std::string kind(kKinds.at(static_cast<std::size_t>(rule.kind)));
    const std::string side(kSides.at(static_cast<std::size_t>(rule.side)));
    add_row(std::to_string(entry.count), {std::string(rule.name), std::string(rule.section), kind,
                                          side, std::string(rule.summary)});
    Json item = to_json(rule);
    item.set("kind", kind);
    item.set("side", side);
    if (counts) item.set("times", entry.count);
    list.push(std::move(item));
  }
  if (options.json) {
    fmt::print("{}\n", Json::object({{"rules", std::move(list)}}).indented());
  } else {
    fmt::print("{}", table.text());
  }
  return Status::agreement;
}

}  // namespace pmzip::oracle
