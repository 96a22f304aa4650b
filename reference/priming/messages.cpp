// spec/priming.md §1 and §4: a model reads the sample, and then codes one short text.

#include <algorithm>

#include "common/priming.hpp"
#include "reference/coders/message_coder.hpp"
#include "reference/coders/message_coder_rules.hpp"
#include "reference/priming/primed_model.hpp"
#include "reference/priming/rules.hpp"

namespace pmzip::reference {
namespace priming {
namespace {

// §1: whether the sample holds its own last byte, followed by its own first `count`.
bool holds_end_then_start(ByteView sample, std::size_t count) {
  if (sample.size() <= count) return false;
  Bytes joint{sample.back()};
  for (const std::uint8_t byte : sample.first(count)) joint.push_back(byte);
  return !std::ranges::search(sample, joint).empty();
}

// §1: a sample is often cut in mid-line, or lacks its last line feed. The model would then expect
// each message to finish that line.
bool should_move(ByteView last_line, ByteView sample, const Trace& report) {
  const std::uint8_t least = std::ranges::min(last_line);
  if (least < 9) {
    report.apply(kRules["priming.binary_line"]);
    report.apply_if(least == 8, kRules["priming.binary_by_8"]);
    return false;
  }
  if (holds_end_then_start(sample, 8)) {
    report.apply(kRules["priming.ends_at_record"]);
    report.apply_if(!holds_end_then_start(sample, 9), kRules["priming.record_by_just_8"]);
    return false;
  }
  report.apply(kRules["priming.line_moved"], {{"line", last_line.size()}});
  report.apply_if(least == 9, kRules["priming.moved_line_has_tab"]);
  report.apply_if(std::ranges::min(sample) < 9, kRules["priming.moved_despite_binary"]);
  report.apply_if(holds_end_then_start(sample, 7), kRules["priming.moved_despite_7"]);
  return true;
}

// §1: the sample, in the order in which the model reads it.
Bytes primer_of(ByteView sample, const Trace& report) {
  Bytes primer(sample.begin(), sample.end());
  const auto last_line = std::find(primer.rbegin(), primer.rend(), '\n').base();
  if (primer.empty()) {
    report.apply(kRules["priming.empty_sample"]);
  } else if (last_line == primer.end()) {
    report.apply(kRules["priming.whole_lines"]);
  } else if (last_line == primer.begin()) {
    report.apply(kRules["priming.one_line"]);
  } else if (should_move({last_line, primer.end()}, sample, report)) {
    std::rotate(primer.begin(), last_line, primer.end());
  }
  return primer;
}

// Gives the model as priming leaves it. From then on it tells the listeners what it does.
std::unique_ptr<PrimedModel> prime(const Priming& priming, const StepListener& on_step,
                                   const RuleListener& on_rule) {
  require_primable(priming.codec.info());
  require_sample_size(priming.sample.size());
  const Trace report(on_step, on_rule);
  const auto prime_model = priming.codec.name() == "blend" ? prime_blend : prime_ppmii;
  std::unique_ptr<PrimedModel> model =
      prime_model(priming, primer_of(priming.sample, report), report);
  model->trace = report;
  return model;
}

}  // namespace
}  // namespace priming

// §4.2: a point is claimed wherever the text might end, since a decoder cannot know that it does
// not.
Bytes encode_message(const Priming& priming, ByteView text, const StepListener& on_step,
                     const RuleListener& on_rule) {
  require_message_size(text.size());
  const auto model = priming::prime(priming, on_step, on_rule);
  message_coder::Encoder encoder(model->trace);
  encoder.claim_point();
  for (const std::uint8_t byte : text) {
    model->encode(byte, encoder);
    encoder.claim_point();
  }
  model->trace.apply_if(text.empty(), priming::kRules["priming.empty_text"]);
  return encoder.finish(text.size());
}

// §4.3: bytes are decoded until the message is the point that has just been claimed.
void decode_message(const Priming& priming, ByteView message, std::uint64_t max_size, Bytes& text,
                    const StepListener& on_step, const RuleListener& on_rule) {
  text.clear();
  const std::uint64_t limit = std::min(max_size, kMaxRawSize);
  const auto model = priming::prime(priming, on_step, on_rule);
  Trace& trace = model->trace;
  message_coder::Decoder decoder(message, trace);
  for (decoder.claim_point(); !decoder.is_at_end(); decoder.claim_point()) {
    if (text.size() == limit) {
      trace.reject(priming::kRules["priming.too_large"], ErrorCode::too_large);
    }
    text.push_back(model->decode(decoder));
  }
  trace.apply_if(text.empty(), priming::kRules["priming.empty_text"]);
  trace.apply_if(text.size() == limit, priming::kRules["priming.at_limit"]);
  decoder.finish(text.size());
}

Rules message_rules(const CodecInfo& info) {
  require_primable(info);
  Rules rules = info.name == "blend"
                    ? rules_in(priming::kRules, priming::kBlendRules, message_coder::kRules)
                    : rules_in(priming::kRules, priming::kPpmiiRules, message_coder::kRules);
  // The message coder takes the place of the codec's own.
  for (const Rule* rule : rules_of(info)) {
    if (!rule->name.starts_with("binary_coder.") && !rule->name.starts_with("carryless_coder.")) {
      rules.push_back(rule);
    }
  }
  return rules;
}

}  // namespace pmzip::reference
