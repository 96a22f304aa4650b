// spec/pick.md. A survey of the text chooses among three other codecs. The stream is one byte that
// names the choice, and then that codec's stream.

#include "common/settings/pick.hpp"

#include <string>

#include "reference/algorithms.hpp"
#include "reference/pick/choice.hpp"
#include "reference/pick/reporter.hpp"
#include "reference/pick/rules.hpp"

namespace pmzip::reference {
namespace pick {
namespace {

// §2: the settings that are not named here keep their defaults.
Codec codec_of(Method method, const settings::Pick& settings) {
  const std::string memory = "memory=" + std::to_string(settings.memory) + "B";
  if (method == Method::ppmvc) {
    return Codec::parse("ppmvc2:window=1GiB,order=" + std::to_string(settings.order) + "," +
                        memory);
  }
  const std::uint32_t effort = method == Method::blend_effort2 ? 2 : 1;
  return Codec::parse("blend:effort=" + std::to_string(effort) + "," + memory +
                      ",skip=" + std::to_string(effort * settings.skip) +
                      ",candidates=" + std::to_string(settings.candidates) +
                      ",ceiling=" + std::to_string(settings.ceiling));
}

// §3 and §4: only an encoder makes the survey.
Method choose_method(const settings::Pick& settings, ByteView text, const Trace& trace) {
  Totals totals;
  for (Survey survey(settings, text); !survey.is_done();) totals.add(survey.next_piece());
  report_survey(settings, text, totals, trace);
  return totals.method(settings.tolerance);
}

}  // namespace
}  // namespace pick

Bytes encode_pick(const Codec& codec, ByteView text, Trace& trace) {
  if (text.empty()) {
    trace.apply(pick::kRules["pick.empty_stream"]);
    return {};
  }
  const settings::Pick settings(codec);
  const pick::Method method = pick::choose_method(settings, text, trace);
  Trace inner = pick::report_method(method, trace);
  const auto encode = method == pick::Method::ppmvc ? encode_ppmvc : encode_blend;
  Bytes stream = encode(pick::codec_of(method, settings), text, inner);
  stream.insert(stream.begin(), static_cast<std::uint8_t>(method));
  return stream;
}

// §5: a decoder follows the stream's method, whatever the survey would have chosen.
void decode_pick(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  using enum ErrorCode;
  if (size == 0) {
    if (!stream.empty()) trace.reject(pick::kRules["pick.stream_for_nothing"], trailing_data);
    return trace.apply(pick::kRules["pick.empty_stream"]);
  }
  if (stream.empty()) trace.reject(pick::kRules["pick.no_method"], truncated);
  if (stream[0] == 3) trace.reject(pick::kRules["pick.method_just_past"], bad_properties);
  if (stream[0] > 3) trace.reject(pick::kRules["pick.bad_method"], bad_properties);

  const auto method = static_cast<pick::Method>(stream[0]);
  Trace inner = pick::report_method(method, trace);
  const auto decode = method == pick::Method::ppmvc ? decode_ppmvc : decode_blend;
  try {
    decode(pick::codec_of(method, settings::Pick(codec)), stream.subspan(1), size, text, inner);
  } catch (const Violation& violation) {
    pick::reject_for_method(method, violation, trace);
  }
}

Rules pick_rules() { return rules_in(pick::kRules); }

}  // namespace pmzip::reference
