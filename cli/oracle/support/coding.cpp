#include "cli/oracle/support/coding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>
#include <variant>

#include "cli/oracle/support/status.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::oracle {
namespace {

using reference::Firing;
using reference::RuleListener;
using reference::Step;
using reference::StepListener;
using Decode = std::function<void(const StepListener&, const RuleListener&)>;

// Runs a decoder that fills `text`. It may report a step before it appends the step's bytes, so
// each step waits for them, and the rules wait their turn.
void follow(const Bytes& text, const TraceListener& listener, const RuleListener& on_rule,
            std::uint64_t from, const Decode& decode) {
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

// Has the reference decode frames, with the dictionary if there is one.
void decompress_frames(const Source& frames, const Sink& text, const Sample& sample,
                       const reference::with_dictionary::Hooks& hooks,
                       const RuleListener& on_rule) {
  if (sample) return reference::with_dictionary::decompress(frames, text, *sample, hooks, on_rule);
  reference::with_rules::decompress(frames, text, hooks.frame, on_rule);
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

  void read(const Sample& sample) {
    decompress_frames(
        [this](std::span<std::uint8_t> space) { return give_byte(space); },
        [this](ByteView piece) { take_text(piece); }, sample,
        {.frame = {.on_header = [this](const FrameHeader& header) { report_header(header); },
                   .decode_block = std::bind_front(&FrameReader::decode_raw_block, this)},
         .decode_block = std::bind_front(&FrameReader::decode_primed_block, this)},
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

  void decode_raw_block(const Codec& codec, const BlockInfo& block, ByteView payload, Bytes& text) {
    decode_block(block, text, [&](const StepListener& steps, const RuleListener& rules) {
      if (is_left_out(block)) {
        text = pmzip::decode_raw(codec, payload, block.text_size);
      } else {
        reference::with_rules::decode_raw(codec, payload, block.text_size, text, steps, rules);
      }
    });
  }

  void decode_primed_block(const reference::Priming& priming, const BlockInfo& block,
                           ByteView payload, Bytes& text) {
    decode_block(block, text, [&](const StepListener& steps, const RuleListener& rules) {
      reference::decode_message(priming, payload, block.text_size, text, steps, rules);
    });
  }

  bool is_left_out(const BlockInfo& block) const { return text_.size() + block.text_size < from_; }

  void decode_block(const BlockInfo& block, const Bytes& text, const Decode& decode) {
    report_block(block.text_size, block.payload_size);
    const std::uint64_t from = from_ - std::min<std::uint64_t>(from_, text_.size());
    if (is_left_out(block)) {
      decode({}, {});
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
           from, decode);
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
void report_block_rules(ByteView frame, ByteView whole, const Sample& sample,
                        const RuleListener& on_rule) {
  std::size_t done = 0;
  const RuleListener in_file = [&](Firing firing) {
    firing.offset += done;
    on_rule(firing);
  };
  const auto copy_into = [&](Bytes& text, const BlockInfo& block) {
    const ByteView piece = whole.subspan(done, block.text_size);
    text.assign(piece.begin(), piece.end());
    return piece;
  };
  const auto raw_again = [&](const Codec& codec, const BlockInfo& block, ByteView, Bytes& text) {
    reference::with_rules::encode_raw(codec, copy_into(text, block), {}, in_file);
  };
  const auto primed_again = [&](const reference::Priming& priming, const BlockInfo& block, ByteView,
                                Bytes& text) {
    reference::encode_message(priming, copy_into(text, block), {}, in_file);
  };
  decompress_frames(source_of(frame), [&](ByteView piece) { done += piece.size(); }, sample,
                    {{.decode_block = raw_again}, primed_again}, {});
}

Bytes write_frame(const Coding& coding, ByteView text, const TraceListener& listener,
                  const RuleListener& on_rule) {
  Bytes frame;
  // Only reading a frame tells its steps, and the rules must come between those.
  const RuleListener on_frame_rule = listener ? RuleListener() : on_rule;
  if (coding.sample) {
    reference::with_dictionary::compress(source_of(text), sink_into(frame), *coding.sample,
                                         coding.codec, coding.block_size, on_frame_rule);
  } else {
    reference::with_rules::compress(source_of(text), sink_into(frame), coding.codec,
                                    coding.block_size, on_frame_rule);
  }
  if (listener) {
    read_stream(coding, frame, text.size(), listener, on_rule);
  } else if (on_rule) {
    report_block_rules(frame, text, coding.sample, on_rule);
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
  if (name == format_name(Format::message)) return Format::message;
  const auto* known = std::ranges::find(kFormatNames, name);
  if (known != kFormatNames.end()) return static_cast<Format>(known - kFormatNames.begin());
  throw Trouble("there is no format '" + printable(name) +
                "'; the formats are raw, zip98, pmz, 7z, zip, message");
}

Coding bare_coding(const Codec& codec, const Sample& sample) {
  return {.format = sample ? Format::message : Format::raw, .codec = codec, .sample = sample};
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
  StepListener on_step;
  if (listener) on_step = [&](const Step& step) { listener(TracedStep(step, text)); };
  if (coding.format == Format::message) {
    return reference::encode_message({coding.codec, *coding.sample}, text, on_step, on_rule);
  }
  return encode(coding.codec, text, on_step, on_rule);
}

Bytes write_bare(const Codec& codec, const Sample& sample, ByteView text,
                 const StepListener& on_step) {
  return sample ? reference::encode_message({codec, *sample}, text, on_step)
                : reference::encode_raw(codec, text, on_step);
}

Reading read_stream(const Coding& coding, ByteView stream, std::uint64_t size,
                    const TraceListener& listener, const RuleListener& on_rule,
                    std::uint64_t from) {
  Reading reading;
  const bool has_own_limit = coding.limit && *coding.limit <= size;
  if (has_own_limit) size = *coding.limit;
  try {
    if (coding.format == Format::pmz) {
      FrameReader(stream, size, reading.text, listener, on_rule, from).read(coding.sample);
      return reading;
    }
    follow(reading.text, listener, on_rule, from,
           [&](const StepListener& steps, const RuleListener& rules) {
             if (coding.format == Format::raw) {
               reference::with_rules::decode_raw(coding.codec, stream, size, reading.text, steps,
                                                 rules);
             } else if (coding.format == Format::message) {
               reference::decode_message({coding.codec, *coding.sample}, stream, size, reading.text,
                                         steps, rules);
             } else {
               reference::with_rules::decode_zip98(stream, size, reading.text, steps, rules);
             }
           });
  } catch (const reference::Violation& violation) {
    if (violation.code() == ErrorCode::too_large && !has_own_limit) throw;
    reading.fault = {violation.code(), std::string(violation.section())};
  }
  return reading;
}

}  // namespace pmzip::oracle
