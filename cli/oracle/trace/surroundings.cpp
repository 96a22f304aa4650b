#include "cli/oracle/trace/surroundings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "cli/oracle/support/progress.hpp"
#include "common/priming.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::oracle {
namespace {

using conformance::RuleTally;

constexpr std::size_t kRulesShown = 8;
// Holds the few steps that are shown before the place, even if they are long matches.
constexpr std::uint64_t kStepsKept = 16 * kKiB;

// A frame may hold any codec.
reference::Rules every_rule() {
  reference::Rules all = reference::with_dictionary::frame_rules();
  const auto add = [&all](const reference::Rules& rules) {
    for (const reference::Rule* rule : rules) {
      if (std::ranges::count(all, rule) == 0) all.push_back(rule);
    }
  };
  for (const CodecInfo& info : codecs()) {
    add(reference::rules_of(info));
    if (is_primable(info)) add(reference::message_rules(info));
  }
  add(reference::zip98_rules());
  return all;
}

template <class Order>
void keep_first(std::vector<RuleTally::Entry>& entries, Order order) {
  std::ranges::stable_sort(entries, order, &RuleTally::Entry::first_offset);
  if (entries.size() > kRulesShown) entries.resize(kRulesShown);
}

std::string table_of(std::string_view title, const std::vector<RuleTally::Entry>& entries) {
  if (entries.empty()) return "";
  Table table("rrrll");
  table.add({"first at", "last at", "times", "rule", "what happens"});
  for (const RuleTally::Entry& entry : entries) {
    table.add({std::to_string(entry.first_offset), std::to_string(entry.last_offset),
               std::to_string(entry.count), std::string(entry.rule->name),
               fmt::format("{} ({})", entry.rule->summary, entry.rule->section)});
  }
  return fmt::format("\n  {}:\n\n{}", title, table.text("  "));
}

Json json_of(const std::vector<RuleTally::Entry>& entries) {
  Json list = Json::array();
  for (const RuleTally::Entry& entry : entries) {
    Json item = to_json(*entry.rule);
    item.set("times", entry.count);
    item.set("first_offset", entry.first_offset);
    item.set("last_offset", entry.last_offset);
    list.push(std::move(item));
  }
  return list;
}

}  // namespace

Surroundings::Surroundings(const Coding& coding, ByteView stream, std::uint64_t size,
                           std::uint64_t offset, std::uint64_t reach) {
  RuleTally before(every_rule());
  RuleTally after = before;
  const Progress progress;
  std::uint64_t next_report = kMiB;
  const auto count = [&](const reference::Firing& firing) {
    (firing.offset <= offset ? before : after).add(firing);
    if (firing.offset < next_report) return;
    next_report = firing.offset + kMiB;
    progress.show(
        fmt::format("The reference is at {} of {} MiB", firing.offset / kMiB, reach / kMiB));
  };
  divergence_ = find_offset(coding, stream, size, offset,
                            {offset - std::min(offset, kStepsKept), reach - 1, count});

  for (std::size_t place = 0; place < before.entries().size(); ++place) {
    const RuleTally::Entry& earlier = before.entries()[place];
    const RuleTally::Entry& later = after.entries()[place];
    if (earlier.count > 0) newest_.push_back(earlier);
    const bool is_news = earlier.count == 0 || conformance::is_model_event(*later.rule);
    if (reach > offset + 1 && later.count > 0 && is_news) coming_.push_back(later);
  }
  keep_first(newest_, std::greater());
  keep_first(coming_, std::less());
}

std::string Surroundings::text() const {
  return describe(divergence_, "") +
         table_of("The rules that came into play last. A slip in one can show long after it",
                  newest_) +
         table_of("A decoder that fails may lose its buffered output. Events and new rules ahead",
                  coming_);
}

void Surroundings::add_to(Json& report) const {
  report.set("divergence", to_json(divergence_));
  report.set("newest_rules", json_of(newest_));
  report.set("rules_ahead", json_of(coming_));
}

}  // namespace pmzip::oracle
