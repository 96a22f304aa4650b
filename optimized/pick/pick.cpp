#include "common/settings/pick.hpp"

#include <algorithm>
#include <string>

#include "optimized/engine.hpp"
#include "optimized/pick/survey.hpp"

namespace pmzip::optimized {
namespace pick {
namespace {

// The table of pick §2.
Codec codec_of(const settings::Pick& settings, Method method) {
  using std::to_string;
  const std::string memory = ",memory=" + to_string(settings.memory) + "B";
  if (method == Method::ppmvc) {
    return Codec::parse("ppmvc2:window=1GiB,order=" + to_string(settings.order) + memory);
  }
  const auto effort = static_cast<unsigned>(method);
  return Codec::parse(
      "blend:effort=" + to_string(effort) + memory + ",skip=" + to_string(effort * settings.skip) +
      ",candidates=" + to_string(settings.candidates) + ",ceiling=" + to_string(settings.ceiling));
}

}  // namespace
}  // namespace pick

Bytes encode_pick(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  if (text.empty()) return {};
  const settings::Pick settings(codec);
  const pick::Method method = pick::choose_method(settings, text, checkpoints);
  Bytes stream = encode(pick::codec_of(settings, method), text, checkpoints);
  stream.insert(stream.begin(), static_cast<std::uint8_t>(method));
  return stream;
}

void decode_pick(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                 Checkpoints& checkpoints) {
  if (text.empty()) {
    if (!stream.empty()) throw Error(ErrorCode::trailing_data);
    return;
  }
  if (stream.empty()) throw Error(ErrorCode::truncated);
  const pick::Method method{stream[0]};
  if (method > pick::Method::blend2) throw Error(ErrorCode::bad_properties);
  decode(pick::codec_of(settings::Pick(codec), method), stream.subspan(1), text, checkpoints);
}

// The survey's tables are gone before the chosen model is made.
std::uint64_t pick_memory(const Codec& codec, std::uint64_t size) {
  using enum pick::Method;
  const settings::Pick settings(codec);
  std::uint64_t most = pick::survey_memory(settings, size);
  for (const pick::Method method : {ppmvc, blend1, blend2}) {
    most = std::max(most, model_memory(pick::codec_of(settings, method), size));
  }
  return most;
}

}  // namespace pmzip::optimized
