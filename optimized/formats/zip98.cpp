#include "pmzip/zip98.hpp"

#include <array>
#include <string>

#include "common/limits.hpp"
#include "optimized/ppmii/ppmii.hpp"

namespace pmzip {
namespace {

namespace carryless = optimized::carryless;
namespace ppmii = optimized::ppmii;
using optimized::tuning::kTextPiece;

// About how many bytes of text a byte of a stream stands for. It only chooses the size of pages.
constexpr std::uint64_t kUsualRatio = 4;

void write_properties(const settings::Ppmii& settings, const Sink& stream) {
  const std::uint64_t word = (settings.order - 1U) | (settings.memory / kMiB - 1) << 4 |
                             (settings.cut_off ? 1U : 0U) << 12;
  const std::array bytes{static_cast<std::uint8_t>(word), static_cast<std::uint8_t>(word >> 8)};
  stream(bytes);
}

Codec read_properties(const Source& stream) {
  std::array<std::uint8_t, 2> bytes{};
  if (optimized::read_fully(stream, bytes) != bytes.size()) throw Error(ErrorCode::truncated);
  const std::uint64_t word = bytes[0] + 256U * bytes[1];
  const std::uint64_t order = word % 16 + 1;
  const std::uint64_t mebibytes = word / 16 % 256 + 1;
  const std::uint64_t method = word >> 12;
  if (order == 1) {
    throw Error(ErrorCode::bad_properties, "the properties word gives order 1; the least is 2");
  }
  if (method > 2) {
    throw Error(ErrorCode::bad_properties,
                "the properties word gives the unknown restore method " + std::to_string(method));
  }
  if (method == 2) {
    throw Error(ErrorCode::unsupported_setting, "restore method 2 (freeze) is not supported");
  }
  return Codec(Codec::parse("ppmii").info(), std::array{order, mebibytes * kMiB, method});
}

}  // namespace

void encode_zip98(const Codec& codec, const Source& text, const Sink& stream) {
  settings::require_zip98(codec);
  const settings::Ppmii settings(codec);
  ppmii::SourceText pieces(text);
  ppmii::Model model(settings, pieces.first_size());
  write_properties(settings, stream);
  // By reference, since a copy of the sink would have a state of its own.
  carryless::Output output(Sink(std::cref(stream)), pieces.first_size());
  pieces.encode(model, output);
  ppmii::encode_end_marker(model, output);
  output.finish();
}

void decode_zip98(const Source& stream, const Sink& text, std::uint64_t memory_limit) {
  const settings::Ppmii settings(read_properties(stream));
  require_memory(ppmii::Model::footprint(settings) + optimized::kBufferMemory + kTextPiece,
                 memory_limit);
  carryless::Input input{Source(std::cref(stream))};
  ppmii::Model model(settings, kUsualRatio * input.bytes_at_hand());
  Bytes piece(kTextPiece);
  while (ppmii::pass_piece(model, input, piece, text)) {
  }
  input.finish();
}

}  // namespace pmzip
