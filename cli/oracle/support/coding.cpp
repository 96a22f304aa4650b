#include "cli/oracle/support/coding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "cli/oracle/support/status.hpp"
#include "conformance/differential.hpp"
#include "pmzip/reference_frame.hpp"

namespace pmzip::oracle {
namespace {

using reference::Step;
using reference::StepListener;

// Runs a decoder that fills `text`. It may report a step before it appends the step's bytes, so
// each step waits for them.
void follow(const Bytes& text, const TraceListener& listener,
            const std::function<void(const StepListener&)>& decode) {
  if (!listener) return decode({});
  std::deque<Step> waiting;
  const auto release = [&](std::uint64_t end) {
    for (; !waiting.empty() && waiting[0].offset + waiting[0].length <= end; waiting.pop_front()) {
      listener(TracedStep(waiting[0], text));
    }
  };
  try {
    decode([&](const Step& step) {
      waiting.push_back(step);
      release(text.size());
    });
  } catch (const Error&) {
    release(UINT64_MAX);
    throw;
  }
  release(UINT64_MAX);
}

// Reports the records of frames as steps, and the steps of blocks at their place in the file.
class FrameReader {
 public:
  FrameReader(ByteView file, std::uint64_t max_size, Bytes& text, const TraceListener& listener)
      : file_(file), max_size_(max_size), text_(text), listener_(listener) {}

  void read() {
    reference::decompress(
        [this](std::span<std::uint8_t> space) { return give_byte(space); },
        [this](ByteView piece) { take_text(piece); },
        {.on_header = [this](const FrameHeader& header) { report_header(header); },
         .decode_block = [this](const Codec& codec, const BlockInfo& block, ByteView payload,
                                Bytes& text) { decode_block(codec, block, payload, text); }});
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
    const TraceListener in_file = [this](const TracedStep& step) { pass_on(step); };
    follow(text, listener_ ? in_file : TraceListener(), [&](const StepListener& steps) {
      reference::decode_raw(codec, payload, block.text_size, text, steps);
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
  std::size_t given_ = 0;
  std::size_t reported_ = 0;
};

}  // namespace

Format parse_format(std::string_view name) {
  const auto* known = std::ranges::find(kFormatNames, name);
  if (known != kFormatNames.end()) return static_cast<Format>(known - kFormatNames.begin());
  throw Trouble("there is no format '" + printable(name) + "'; the formats are raw, zip98, pmz");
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

Bytes write_stream(const Coding& coding, ByteView text, const TraceListener& listener) {
  if (coding.format == Format::pmz) {
    Bytes frame = conformance::compress(Engine::reference, coding.codec, coding.block_size, text);
    if (listener) read_stream(coding, frame, text.size(), listener);
    return frame;
  }
  const auto encode =
      coding.format == Format::raw ? reference::encode_raw : reference::encode_zip98;
  if (!listener) return encode(coding.codec, text, {});
  return encode(coding.codec, text, [&](const Step& step) { listener(TracedStep(step, text)); });
}

Reading read_stream(const Coding& coding, ByteView stream, std::uint64_t size,
                    const TraceListener& listener) {
  Reading reading;
  try {
    if (coding.format == Format::pmz) {
      FrameReader(stream, size, reading.text, listener).read();
      return reading;
    }
    follow(reading.text, listener, [&](const StepListener& steps) {
      if (coding.format == Format::raw) {
        reference::decode_raw(coding.codec, stream, size, reading.text, steps);
      } else {
        reference::decode_zip98(stream, size, reading.text, steps);
      }
    });
  } catch (const reference::Violation& violation) {
    if (violation.code() == ErrorCode::too_large) throw;
    reading.fault = {violation.code(), std::string(violation.section())};
  }
  return reading;
}

}  // namespace pmzip::oracle
