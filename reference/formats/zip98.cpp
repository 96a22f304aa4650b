// spec/zip98.md: PPMII as a ZIP entry holds it, with settings in front and an end marker behind.

#include "pmzip/reference.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/formats/zip98_rules.hpp"
#include "reference/ppmii/model.hpp"

namespace pmzip::reference {
namespace {

constexpr std::size_t kPropertiesSize = 2;

// §2. From its lowest bits up, the word holds the order, the memory in MiB, and the method.
Bytes write_properties(const settings::Ppmii& settings) {
  const std::uint64_t word =
      (settings.order - 1) + 16 * (settings.memory / kMiB - 1) + 4096 * int{settings.cut_off};
  return {static_cast<std::uint8_t>(word % 256), static_cast<std::uint8_t>(word / 256)};
}

// §2, §3. A word that no PPMd writes is invalid. Method 2 is valid PPMd, but not supported.
settings::Ppmii read_properties(ByteView stream, const Trace& trace) {
  if (stream.size() < kPropertiesSize) {
    trace.reject(zip98::kRules["zip98.half_word"], ErrorCode::truncated);
  }
  const std::uint64_t word = stream[0] + 256 * stream[1];
  const std::uint64_t order = word % 16 + 1;
  const std::uint64_t memory = (word / 16 % 256 + 1) * kMiB;
  const std::uint64_t restore = word / 4096;
  if (order == 1) trace.reject(zip98::kRules["zip98.order_1"], ErrorCode::bad_properties);
  if (restore > 2) trace.reject(zip98::kRules["zip98.unknown_method"], ErrorCode::bad_properties);
  if (restore == 2) trace.reject(zip98::kRules["zip98.freeze"], ErrorCode::unsupported_setting);
  return settings::Ppmii(Codec(Codec::parse("ppmii").info(), std::array{order, memory, restore}));
}

void report_properties(const settings::Ppmii& settings, Trace& trace) {
  trace.apply(zip98::kRules["zip98.properties"]);
  trace.apply_if(settings.order == 16, zip98::kRules["zip98.highest_order"]);
  trace.apply_if(settings.memory > 16 * kMiB, zip98::kRules["zip98.memory_in_both_bytes"]);
  trace.apply_if(settings.cut_off, zip98::kRules["zip98.method_cutoff"]);
  trace.spend(8 * kPropertiesSize);
  trace.step(
      {.section = "zip98 2", .choice = "properties"},
      {{"order", settings.order}, {"memory", settings.memory}, {"restore", int{settings.cut_off}}});
}

void report_end_marker(const ppmii::Model& model, const Trace& trace) {
  trace.apply(model.ends_above_root() ? zip98::kRules["zip98.end_marker_above_root"]
                                      : zip98::kRules["zip98.end_marker"]);
}

}  // namespace

// §1. The end marker is coded like a byte that no context has.
Bytes with_rules::encode_zip98(const Codec& codec, ByteView text, const StepListener& on_step,
                               const RuleListener& on_rule) {
  settings::require_zip98(codec);
  const settings::Ppmii settings(codec);
  Trace trace(on_step, on_rule);
  Bytes stream = write_properties(settings);
  report_properties(settings, trace);

  ppmii::Model model(settings, trace);
  carryless::Encoder encoder(trace);
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    model.code(text[offset], offset, encoder);
  }
  model.code(ppmii::kEndMarker, text.size(), encoder);
  report_end_marker(model, trace);
  for (const std::uint8_t byte : encoder.finish(text.size())) stream.push_back(byte);
  return stream;
}

// §1. Only the end marker ends the text, so the caller's limit is all that bounds it.
void with_rules::decode_zip98(ByteView stream, std::uint64_t max_size, Bytes& text,
                              const StepListener& on_step, const RuleListener& on_rule) {
  text.clear();
  Trace trace(on_step, on_rule);
  const settings::Ppmii settings = read_properties(stream, trace);
  report_properties(settings, trace);

  ppmii::Model model(settings, trace);
  carryless::Decoder decoder(stream.subspan(kPropertiesSize), trace);
  for (;;) {
    const int symbol = model.code(ppmii::kUnknown, text.size(), decoder);
    if (symbol == ppmii::kEndMarker) break;
    if (text.size() == max_size) throw Violation(ErrorCode::too_large, "zip98 1");
    text.push_back(static_cast<std::uint8_t>(symbol));
  }
  report_end_marker(model, trace);
  decoder.finish(text.size());
}

Bytes encode_zip98(const Codec& codec, ByteView text, const StepListener& listener) {
  return with_rules::encode_zip98(codec, text, listener, {});
}

void decode_zip98(ByteView stream, std::uint64_t max_size, Bytes& text,
                  const StepListener& listener) {
  with_rules::decode_zip98(stream, max_size, text, listener, {});
}

Rules zip98_rules() {
  Rules rules = rules_in(zip98::kRules);
  for (const Rule* rule : ppmii::marked_model_rules()) rules.push_back(rule);
  return rules;
}

}  // namespace pmzip::reference
