#include "pmzip/zip98.hpp"

#include <array>
#include <string>

#include "common/limits.hpp"
#include "optimized/ppmii/ppmii.hpp"

namespace pmzip {
namespace {

namespace carryless = optimized::carryless;
namespace ppmii = optimized::ppmii;

constexpr std::size_t kPiece = 64 * kKiB;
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
  if (carryless::read_fully(stream, bytes) != bytes.size()) throw Error(ErrorCode::truncated);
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

// Returns false after the last piece. The bytes before a fault reach the sink before it is
// reported.
bool pass_piece(ppmii::Model& model, carryless::Input& input, Bytes& piece, const Sink& text) {
  std::span<std::uint8_t> room(piece);
  const auto pass = [&] {
    if (room.data() != piece.data()) text({piece.data(), room.data()});
  };
  try {
    ppmii::decode_piece(model, input, room);
  } catch (const Error&) {
    pass();
    throw;
  }
  pass();
  return room.empty();
}

}  // namespace

void encode_zip98(const Codec& codec, const Source& text, const Sink& stream) {
  settings::require_zip98(codec);
  const settings::Ppmii settings(codec);
  Bytes piece(kPiece);
  std::size_t size = carryless::read_fully(text, piece);
  ppmii::Model model(settings, size);
  write_properties(settings, stream);
  // By reference, since a copy of the sink would have a state of its own.
  carryless::Output output(Sink(std::cref(stream)), size);
  for (;; size = carryless::read_fully(text, piece)) {
    ppmii::encode_piece(model, output, {piece.data(), size});
    if (size < piece.size()) break;
  }
  ppmii::encode_end_marker(model, output);
  output.finish();
}

void decode_zip98(const Source& stream, const Sink& text, std::uint64_t memory_limit) {
  const settings::Ppmii settings(read_properties(stream));
  require_memory(ppmii::Model::footprint(settings) + ppmii::kBufferMemory + kPiece, memory_limit);
  carryless::Input input{Source(std::cref(stream))};
  ppmii::Model model(settings, kUsualRatio * input.bytes_at_hand());
  Bytes piece(kPiece);
  while (pass_piece(model, input, piece, text)) {
  }
  input.finish();
}

}  // namespace pmzip
