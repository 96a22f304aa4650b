// spec/zip98.md

#include "pmzip/reference.hpp"
#include "reference/ppmii/model.hpp"

namespace pmzip::reference {
namespace {

constexpr std::size_t kPropertiesSize = 2;

// §2
Bytes write_properties(const settings::Ppmii& settings) {
  const std::uint64_t word =
      (settings.order - 1) + 16 * (settings.memory / kMiB - 1) + 4096 * int{settings.cut_off};
  return {static_cast<std::uint8_t>(word % 256), static_cast<std::uint8_t>(word / 256)};
}

settings::Ppmii read_properties(ByteView stream) {
  if (stream.size() < kPropertiesSize) throw Violation(ErrorCode::truncated, "zip98 2");
  const std::uint64_t word = stream[0] + 256 * stream[1];
  const std::uint64_t order = word % 16 + 1;
  const std::uint64_t memory = (word / 16 % 256 + 1) * kMiB;
  const std::uint64_t restore = word / 4096;
  if (order == 1 || restore > 2) throw Violation(ErrorCode::bad_properties, "zip98 2");
  if (restore == 2) throw Violation(ErrorCode::unsupported_setting, "zip98 2");
  return settings::Ppmii(Codec(Codec::parse("ppmii").info(), std::array{order, memory, restore}));
}

void report_properties(const settings::Ppmii& settings, Trace& trace) {
  const int restore = settings.cut_off ? 1 : 0;
  trace.spend(8 * kPropertiesSize);
  trace.step(
      {.section = "zip98 2",
       .choice = "properties",
       .fields = {{"order", settings.order}, {"memory", settings.memory}, {"restore", restore}}});
}

}  // namespace

// §1
Bytes with_rules::encode_zip98(const Codec& codec, ByteView text, const StepListener& on_step,
                               const RuleListener& on_rule) {
  settings::require_zip98(codec);
  const settings::Ppmii settings(codec);
  Trace trace(on_step, on_rule);
  Bytes stream = write_properties(settings);
  report_properties(settings, trace);

  ppmii::Model model(settings);
  carryless::Encoder encoder(trace);
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    model.code(text[offset], offset, encoder, trace);
  }
  model.code(ppmii::kEndMarker, text.size(), encoder, trace);
  for (const std::uint8_t byte : encoder.finish(text.size())) stream.push_back(byte);
  return stream;
}

void with_rules::decode_zip98(ByteView stream, std::uint64_t max_size, Bytes& text,
                              const StepListener& on_step, const RuleListener& on_rule) {
  text.clear();
  const settings::Ppmii settings = read_properties(stream);
  Trace trace(on_step, on_rule);
  report_properties(settings, trace);

  ppmii::Model model(settings);
  carryless::Decoder decoder(stream.subspan(kPropertiesSize), trace);
  for (;;) {
    const int symbol = model.code(ppmii::kUnknown, text.size(), decoder, trace);
    if (symbol == ppmii::kEndMarker) break;
    if (text.size() == max_size) throw Violation(ErrorCode::too_large, "zip98 1");
    text.push_back(static_cast<std::uint8_t>(symbol));
  }
  decoder.finish(text.size());
}

Bytes encode_zip98(const Codec& codec, ByteView text, const StepListener& listener) {
  return with_rules::encode_zip98(codec, text, listener, {});
}

void decode_zip98(ByteView stream, std::uint64_t max_size, Bytes& text,
                  const StepListener& listener) {
  with_rules::decode_zip98(stream, max_size, text, listener, {});
}

Rules zip98_rules() { return rules_in(); }

}  // namespace pmzip::reference
