#include "pmzip/ppmdh.hpp"

#include <algorithm>
#include <string>

#include "common/limits.hpp"
#include "optimized/algorithms.hpp"
#include "optimized/coders/carryless_coder_buffers.hpp"
#include "optimized/coders/sevenzip_coder_buffers.hpp"
#include "optimized/ppmdh/model.hpp"
#include "optimized/ppmii/pieces.hpp"

namespace pmzip {
namespace optimized::ppmdh {
namespace {

// Gives `encode_text` the output of the coder that the settings name, and then ends the stream.
template <class EncodeText>
void write_stream(const settings::Ppmdh& settings, std::uint64_t most_text, const Sink& stream,
                  EncodeText encode_text) {
  Model model(settings, most_text);
  const auto size = static_cast<std::size_t>(std::min(most_text, kMaxRawSize));
  // By reference, since a copy of the sink would have a state of its own.
  if (settings.carryless) {
    carryless::Output output(Sink(std::cref(stream)), size);
    encode_text(model, output);
    ppmii::encode_end_marker(model, output);
    output.finish();
  } else {
    sevenzip::Output output(Sink(std::cref(stream)), size);
    encode_text(model, output);
    output.finish();
  }
}

// Gives `decode_text` the input of the coder that the settings name, and then checks the ending.
template <class Stream, class DecodeText>
void read_stream(const settings::Ppmdh& settings, std::uint64_t text_size, const Stream& stream,
                 DecodeText decode_text) {
  Model model(settings, text_size);
  if (settings.carryless) {
    carryless::Input input(stream);
    decode_text(model, input);
    std::uint8_t extra = 0;
    std::span<std::uint8_t> room(&extra, 1);
    ppmii::decode_piece(model, input, room);
    if (room.empty()) throw Error(ErrorCode::trailing_data);
    input.finish();
  } else {
    sevenzip::Input input(stream);
    decode_text(model, input);
    input.finish();
  }
}

settings::Ppmdh checked_settings(const Codec& codec) {
  if (codec.name() != "ppmdh") {
    throw Error(ErrorCode::bad_codec,
                "this call takes only ppmdh, not " + std::string(codec.name()));
  }
  return settings::Ppmdh(codec);
}

}  // namespace
}  // namespace optimized::ppmdh

namespace optimized {

Bytes encode_ppmdh(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  ppmdh::write_stream(
      settings::Ppmdh(codec), text.size(), sink_into(stream),
      [&](auto& model, auto& output) { ppmii::encode_text(model, output, text, checkpoints); });
  return stream;
}

void decode_ppmdh(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                  Checkpoints& checkpoints) {
  ppmdh::read_stream(settings::Ppmdh(codec), text.size(), stream, [&](auto& model, auto& input) {
    ppmii::decode_text(model, input, text, checkpoints);
  });
}

std::uint64_t ppmdh_memory(const Codec& codec, std::uint64_t size) {
  return ppmdh::Model::footprint(settings::Ppmdh(codec), size) + kBufferMemory;
}

}  // namespace optimized

void encode_ppmdh(const Codec& codec, const Source& text, const Sink& stream) {
  const settings::Ppmdh settings = optimized::ppmdh::checked_settings(codec);
  optimized::ppmii::SourceText pieces(text);
  const bool is_whole = pieces.first_size() < optimized::tuning::kTextPiece;
  optimized::ppmdh::write_stream(settings, is_whole ? pieces.first_size() : UINT64_MAX, stream,
                                 [&](auto& model, auto& output) { pieces.encode(model, output); });
}

void decode_ppmdh(const Codec& codec, const Source& stream, std::uint64_t size, const Sink& text,
                  std::uint64_t memory_limit) {
  const settings::Ppmdh settings = optimized::ppmdh::checked_settings(codec);
  const auto piece_size = [](std::uint64_t left) {
    return static_cast<std::size_t>(std::min<std::uint64_t>(left, optimized::tuning::kTextPiece));
  };
  require_memory(optimized::ppmdh_memory(codec, size) + piece_size(size), memory_limit);
  Bytes buffer(piece_size(size));
  optimized::ppmdh::read_stream(
      settings, size, Source(std::cref(stream)), [&](auto& model, auto& input) {
        for (std::uint64_t left = size; left != 0; left -= piece_size(left)) {
          if (!optimized::ppmii::pass_piece(model, input, {buffer.data(), piece_size(left)},
                                            text)) {
            throw Error(ErrorCode::bad_escape);
          }
        }
      });
}

}  // namespace pmzip
