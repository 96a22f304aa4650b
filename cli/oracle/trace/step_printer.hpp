#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "cli/oracle/support/coding.hpp"
#include "cli/oracle/trace/trace.hpp"
#include "conformance/rule_tally.hpp"

namespace pmzip::oracle {

// Prints the steps and events in the chosen part of the text. Columns are aligned a page at a time,
// so that a long trace needs little memory and starts at once.
class StepPrinter {
 public:
  explicit StepPrinter(const TraceOptions& options)
      : json_(options.json),
        all_rules_(options.all_rules),
        from_(parse_size(options.from)),
        length_(options.length ? parse_size(*options.length) : UINT64_MAX) {}

  // For a block of an archive, which JSON lines then name. Shows no more than that part of it.
  StepPrinter(const TraceOptions& options, std::size_t block, std::uint64_t from, std::uint64_t end)
      : json_(options.json),
        all_rules_(options.all_rules),
        from_(from),
        length_(end - from),
        block_(block) {}

  void add(const TracedStep& step) {
    offset_ = step.offset + step.length;
    position_ = step.position + step.bits;
    const bool before = step.offset < from_ && offset_ <= from_;
    const std::vector<TracedRule> events = std::exchange(events_, {});
    if (before || std::max(step.offset, from_) - from_ >= length_) return;
    if (json_) return print_line(to_json(step), events);
    for (const TracedRule& event : events) page_.push_back(step_row(event));
    page_.push_back(step_row(step));
    if (page_.size() >= kPageSteps) flush();
  }

  void add(const reference::Firing& firing) {
    if (all_rules_ || conformance::is_model_event(*firing.rule)) events_.emplace_back(firing);
  }

  void flush() {
    if (page_.empty()) return;
    Table table{std::string(kStepAlignment)};
    table.add(step_heading());
    for (Table::Row& row : page_) table.add(std::move(row));
    page_.clear();
    fmt::print("{}\n", table.text());
  }

  void finish(std::size_t stream_size) {
    flush_with_events();
    if (json_) return;
    fmt::print("{} of text in {} bits; the stream has {}.\n", counted(offset_, "byte"),
               format_bits(position_), counted(stream_size, "byte"));
  }

  void finish(const Fault& fault) {
    flush_with_events();
    if (json_) {
      Json line = to_json(fault);
      line.set("offset", offset_);
      line.set("position", Json::rounded(position_, 6));
      print_line(std::move(line), events_);
    } else {
      fmt::print("Fault at offset {}, from bit {} on: {}.\n", offset_, format_bits(position_),
                 describe(fault));
    }
  }

 private:
  static constexpr std::size_t kPageSteps = 1000;

  // Events have no lines of their own, since a reader may take every line but the last for a step.
  void print_line(Json line, const std::vector<TracedRule>& events) const {
    if (block_) line.set("block", *block_);
    if (!events.empty()) line.set("events", to_json(events));
    fmt::print("{}\n", line.line());
  }

  void flush_with_events() {
    if (!json_ && offset_ >= from_ && offset_ - from_ < length_) {
      for (const TracedRule& event : events_) page_.push_back(step_row(event));
    }
    flush();
  }

  bool json_;
  bool all_rules_;
  std::uint64_t from_;
  std::uint64_t length_;
  std::optional<std::size_t> block_;
  std::vector<Table::Row> page_;
  // Since the last step.
  std::vector<TracedRule> events_;
  // Where the last step ended.
  std::uint64_t offset_ = 0;
  double position_ = 0;
};

}  // namespace pmzip::oracle
