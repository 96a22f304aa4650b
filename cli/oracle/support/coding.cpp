#include "cli/oracle/support/coding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>
#include <variant>

#include "cli/oracle/support/status.hpp"
#include "pmzip/reference_frame.hpp"

namespace pmzip::oracle {
namespace {

using reference::Firing;
using reference::RuleListener;
using reference::Step;
using reference::StepListener;

// Runs a decoder that fills `text`. It may report a step before it appends the step's bytes, so
// each step waits for them, and the rules wait their turn.
void follow(const Bytes& text, const TraceListener& listener, const RuleListener& on_rule,
            std::uint64_t from,
            const std::function<void(const StepListener&, const RuleListener&)>& decode) {
  if (!listener) return decode({}, on_rule);
  std::deque<std::variant<Step, TracedRule>> waiting;
  std::optional<Step> left_out;
  const auto release = [&](std::uint64_t end) {
    if (left_out) listener(TracedStep(*std::exchange(left_out, std::nullopt), text));
    for (; !waiting.empty(); waiting.pop_front()) {
      const Step* step = std::get_if<Step>(&waiting.front());
      if (step == nullptr) {
        on_rule(std::get<TracedRule>(waiting.front()).firing());
      } else if (step->offset + step->length <= end) {
        listener(TracedStep(*step, text));
      } else {
        return;
      }
    }
  };
  const StepListener hold_step = [&](const Step& step) {
    if (step.offset + step.length < from) {
      left_out = step;
      return;
    }
    waiting.emplace_back(step);
    release(text.size());
  };
  const RuleListener hold_rule = [&](const Firing& firing) {
    if (firing.offset < from) return on_rule(firing);
    waiting.emplace_back(TracedRule(firing));
  };
  try {
    decode(hold_step, on_rule ? hold_rule : RuleListener());
  } catch (const Error&) {
    release(UINT64_MAX);
    throw;
  }
  release(UINT64_MAX);
}

// Reports the records of frames as steps, and the steps of blocks at their place in the file.
class FrameReader {
 public:
  FrameReader(ByteView file, std::uint64_t max_size, Bytes& text, const TraceListener& listener,
              const RuleListener& on_rule, std::uint64_t from)
      : file_(file),
        max_size_(max_size),
        text_(text),
        listener_(listener),
        on_rule_(on_rule),
        from_(from) {}

  void read() {
    reference::with_rules::decompress(
        [this](std::span<std::uint8_t> space) { return give_byte(space); },
        [this](ByteView piece) { take_text(piece); },
        {.on_header = [this](const FrameHeader& header) { report_header(header); },
         .decode_block = [this](const Codec& codec, const BlockInfo& block, ByteView payload,
                                Bytes& text) { decode_block(codec, block, payload, text); }},
        on_rule_);
    report_end();
  }

 private:
  // One at a time, so that `given_` tells how far the decoder has read.
  std::size_t give_byte(std::span<std::uint8_t> space) {
    if (given_ == file_.size()) return 0;
    space[0] = file_[given_++];
    return 1;
  }

  void take_text(ByteView piece) {
    if (reported_ < given_) {
      report_block(piece.size(), piece.size());
      report({.section = "frame 3.2", .choice = "stored", .length = piece.size()}, given_, piece);
    }
    text_.insert(text_.end(), piece.begin(), piece.end());
  }

  void decode_block(const Codec& codec, const BlockInfo& block, ByteView payload, Bytes& text) {
    report_block(block.text_size, block.payload_size);
    const std::uint64_t from = from_ - std::min<std::uint64_t>(from_, text_.size());
    if (block.text_size < from) {
      text = pmzip::decode_raw(codec, payload, block.text_size);
      reported_ = given_;
      return;
    }
    const TraceListener in_file = [this](const TracedStep& step) { pass_on(step); };
    const RuleListener rule_in_file = [this](Firing firing) {
      firing.offset += text_.size();
      firing.position += 8 * static_cast<double>(reported_);
      on_rule_(firing);
    };
    follow(text, listener_ ? in_file : TraceListener(), on_rule_ ? rule_in_file : RuleListener(),
           from, [&](const StepListener& steps, const RuleListener& rules) {
             reference::with_rules::decode_raw(codec, payload, block.text_size, text, steps, rules);
           });
    reported_ = given_;
  }

  void report_header(const FrameHeader& header) {
    if (reported_ > 0) report_end();
    Step step{.section = "frame 2", .choice = "header"};
    step.fields = {{"codec", header.codec.info().number}, {"block_size", header.block_size}};
    for (const SettingInfo& setting : header.codec.info().settings) {
      step.fields.emplace_back(setting.key, header.codec.get(setting.key));
    }
    report(step, given_);
  }

  void report_block(std::uint64_t size, std::uint64_t payload) {
    if (size > max_size_ - text_.size()) throw Error(ErrorCode::too_large);
    Step step{.section = "frame 3.1", .choice = "block"};
    step.fields = {{"size", size}, {"payload", payload}};
    report(step, given_ - payload);
  }

  void report_end() {
    constexpr std::size_t kLengthAndCheck = 5;
    report({.section = "frame 4", .choice = "end"}, reported_ + file_[reported_] + kLengthAndCheck);
  }

  void report(Step step, std::size_t end, ByteView text = {}) {
    step.bits = 8 * static_cast<double>(end - reported_);
    if (listener_) pass_on(TracedStep(step, text));
    reported_ = end;
  }

  void pass_on(TracedStep step) const {
    step.offset += text_.size();
    step.position += 8 * static_cast<double>(reported_);
    listener_(step);
  }

  ByteView file_;
  std::uint64_t max_size_;
  Bytes& text_;
  const TraceListener& listener_;
  const RuleListener& on_rule_;
  std::uint64_t from_;
  std::size_t given_ = 0;
  std::size_t reported_ = 0;
};

// The rules that an encoder applies in the blocks of its frame that are not stored.
void report_block_rules(ByteView frame, ByteView whole, const RuleListener& on_rule) {
  std::size_t done = 0;
  const auto encode_again = [&](const Codec& codec, const BlockInfo& block, ByteView, Bytes& text) {
    const ByteView piece = whole.subspan(done, block.text_size);
    text.assign(piece.begin(), piece.end());
    reference::with_rules::encode_raw(codec, piece, {}, [&](Firing firing) {
      firing.offset += done;
      on_rule(firing);
    });
  };
  reference::decompress(source_of(frame), [&](ByteView piece) { done += piece.size(); },
                        {.decode_block = encode_again});
}

Bytes write_frame(const Coding& coding, ByteView text, const TraceListener& listener,
                  const RuleListener& on_rule) {
  Bytes frame;
  // Only reading a frame tells its steps, and the rules must come between those.
  reference::with_rules::compress(source_of(text), sink_into(frame), coding.codec,
                                  coding.block_size, listener ? RuleListener() : on_rule);
  if (listener) {
    read_stream(coding, frame, text.size(), listener, on_rule);
  } else if (on_rule) {
    report_block_rules(frame, text, on_rule);
  }
  return frame;
}

}  // namespace

Format parse_format(std::string_view name) {
  const Format format = parse_any_format(name);
  if (!is_archive(format)) return format;
  return format == Format::zip ? Format::zip98 : Format::raw;
}

Format parse_any_format(std::string_view name) {
  const auto* known = std::ranges::find(kFormatNames, name);
  if (known != kFormatNames.end()) return static_cast<Format>(known - kFormatNames.begin());
  throw Trouble("there is no format '" + printable(name) +
                "'; the formats are raw, zip98, pmz, 7z, zip");
}

std::string describe(const Fault& fault) {
  return fmt::format("{}: {} ({})", error_name(fault.error), error_message(fault.error),
                     cite(fault.section));
}

Json to_json(const Fault& fault) {
  return Json::object({{"error", error_name(fault.error)},
                       {"message", error_message(fault.error)},
                       {"section", fault.section}});
}

Bytes write_stream(const Coding& coding, ByteView text, const TraceListener& listener,
                   const RuleListener& on_rule) {
  if (coding.format == Format::pmz) return write_frame(coding, text, listener, on_rule);
  const auto encode = coding.format == Format::raw ? reference::with_rules::encode_raw
                                                   : reference::with_rules::encode_zip98;
  const StepListener on_step = [&](const Step& step) { listener(TracedStep(step, text)); };
  return encode(coding.codec, text, listener ? on_step : StepListener(), on_rule);
}

Reading read_stream(const Coding& coding, ByteView stream, std::uint64_t size,
                    const TraceListener& listener, const RuleListener& on_rule,
                    std::uint64_t from) {
  Reading reading;
  try {
    if (coding.format == Format::pmz) {
      FrameReader(stream, size, reading.text, listener, on_rule, from).read();
      return reading;
    }
    follow(reading.text, listener, on_rule, from,
           [&](const StepListener& steps, const RuleListener& rules) {
             if (coding.format == Format::raw) {
               reference::with_rules::decode_raw(coding.codec, stream, size, reading.text, steps,
                                                 rules);
             } else {
               reference::with_rules::decode_zip98(stream, size, reading.text, steps, rules);
             }
           });
  } catch (const reference::Violation& violation) {
    if (violation.code() == ErrorCode::too_large) throw;
    reading.fault = {violation.code(), std::string(violation.section())};
  }
  return reading;
}

}  // namespace pmzip::oracle
