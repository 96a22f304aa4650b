#include "cli/oracle/trace/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/oracle/support/coding.hpp"
#include "cli/oracle/support/files.hpp"
#include "conformance/rule_tally.hpp"

namespace pmzip::oracle {
namespace {

// Prints the steps and events in the chosen part of the text. Columns are aligned a page at a time,
// so that a long trace needs little memory and starts at once.
class StepPrinter {
 public:
  explicit StepPrinter(const TraceOptions& options)
      : json_(options.json),
        all_rules_(options.all_rules),
        from_(parse_size(options.from)),
        length_(options.length ? parse_size(*options.length) : UINT64_MAX) {}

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
  static void print_line(Json line, const std::vector<TracedRule>& events) {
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
  std::vector<Table::Row> page_;
  // Since the last step.
  std::vector<TracedRule> events_;
  // Where the last step ended.
  std::uint64_t offset_ = 0;
  double position_ = 0;
};

Coding coding_of(const TraceOptions& options) {
  const Format format =
      parse_format(options.format.value_or(options.decode && !options.codec ? "pmz" : "raw"));
  const bool describes_itself = options.decode && format != Format::raw;
  if (!options.codec && !describes_itself) throw Trouble("trace needs -m CODEC");
  if (options.decode && format == Format::raw && !options.size) {
    throw Trouble(
        "a raw stream does not hold the size of its text: give --size BYTES, or --format if the "
        "stream is zip98 or pmz");
  }
  if (options.size && (!options.decode || describes_itself)) {
    throw Trouble("--size is only for decoding a raw stream");
  }
  return {format, options.codec ? Codec::parse(*options.codec) : Codec(codecs().front())};
}

}  // namespace

Status run_trace(const TraceOptions& options) {
  const Coding coding = coding_of(options);
  const std::uint64_t size = options.size ? parse_size(*options.size) : kMaxRawSize;
  StepPrinter printer(options);
  const TraceListener listener = [&](const TracedStep& step) { printer.add(step); };
  const auto on_rule = [&](const reference::Firing& firing) { printer.add(firing); };
  const Bytes input = read_file(options.file);

  if (!options.decode) {
    printer.finish(write_stream(coding, input, listener, on_rule).size());
    return Status::agreement;
  }
  if (const auto fault = read_stream(coding, input, size, listener, on_rule).fault) {
    printer.finish(*fault);
    return Status::difference;
  }
  printer.finish(input.size());
  return Status::agreement;
}

}  // namespace pmzip::oracle
