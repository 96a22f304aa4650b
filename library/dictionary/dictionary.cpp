#include <algorithm>
#include <array>

#include "common/priming.hpp"
#include "library/dictionary/state.hpp"
#include "library/watch.hpp"

namespace pmzip {
namespace {

std::shared_ptr<const Bytes> checked_copy(ByteView sample, const Codec& codec) {
  require_primable(codec.info());
  require_sample_size(sample.size());
  return std::make_shared<const Bytes>(sample.begin(), sample.end());
}

Bytes encode_message(library::ModelPool& pool, ByteView text, optimized::Checkpoints checkpoints) {
  require_message_size(text.size());
  return pool.lend(checkpoints)->encode(text, checkpoints);
}

Bytes decode_message(library::ModelPool& pool, ByteView message, std::uint64_t max_size,
                     optimized::Checkpoints checkpoints) {
  return pool.lend(checkpoints)->decode(message, std::min(max_size, kMaxRawSize), checkpoints);
}

}  // namespace

bool can_be_primed(const CodecInfo& codec) { return is_primable(codec); }

Codec default_dictionary_codec() { return Codec::parse("blend"); }

Codec primed_level_codec(int level) {
  // A message does not name its codec, so this table never changes.
  static constexpr std::array<std::string_view, kMaxLevel> kPrimedLevels{
      "ppmii:order=3,memory=32",
      "ppmii:order=4,memory=32",
      "ppmii:order=5,memory=64",
      "ppmii:order=6,memory=64",
      "ppmii",
      "blend:effort=2",
      "blend:effort=2",
      "blend",
      "blend",
  };
  level_codec(level);  // refuses a level that does not exist
  return Codec::parse(kPrimedLevels[level - kMinLevel]);
}

Dictionary::State::State(ByteView sample, const Codec& codec, bool is_deferred)
    : sample_(checked_copy(sample, codec)),
      codec_(codec),
      id_{sample.size(), optimized::text_checksum(*sample_)},
      is_deferred_(is_deferred),
      message_pool_(std::make_shared<library::ModelPool>(
          codec, sample_, optimized::primed_table_size(codec, sample.size(), 0))) {}

std::shared_ptr<library::ModelPool> Dictionary::State::frame_pool(const FrameHeader& header) {
  const std::uint64_t table_size =
      optimized::primed_table_size(header.codec, id_.size, header.block_size);
  // The model of messages is never freed, so one that may not be needed is left unbuilt.
  if (!is_deferred_ && message_pool_->serves(header.codec, table_size)) return message_pool_;
  const std::lock_guard lock(mutex_);
  if (!frame_pool_ || !frame_pool_->serves(header.codec, table_size)) {
    frame_pool_ = std::make_shared<library::ModelPool>(header.codec, sample_, table_size);
  }
  return frame_pool_;
}

Dictionary::Dictionary(std::shared_ptr<State> state) : state_(std::move(state)) {}

Dictionary::Dictionary(ByteView sample, const Codec& codec)
    : Dictionary(sample, codec, Control()) {}

Dictionary::Dictionary(ByteView sample, const Codec& codec, const Control& control)
    : Dictionary(std::make_shared<State>(sample, codec, /*is_deferred=*/false)) {
  const library::Watch watch(control);
  watch.check();
  optimized::Checkpoints checkpoints([&](std::size_t) { watch.report(); });
  state_->message_pool().prepare(checkpoints);
  watch.finish({sample.size(), 0});
}

Dictionary Dictionary::deferred(ByteView sample, const Codec& codec) {
  return Dictionary(std::make_shared<State>(sample, codec, /*is_deferred=*/true));
}

Dictionary::Dictionary(const Dictionary& other) = default;
Dictionary& Dictionary::operator=(const Dictionary& other) = default;
Dictionary::~Dictionary() = default;

ByteView Dictionary::sample() const { return state_->sample(); }
const Codec& Dictionary::codec() const { return state_->codec(); }
DictionaryId Dictionary::id() const { return state_->id(); }

Bytes Dictionary::compress(ByteView text) const {
  return encode_message(state_->message_pool(), text, optimized::Checkpoints());
}

Bytes Dictionary::decompress(ByteView message, std::uint64_t max_size) const {
  return decode_message(state_->message_pool(), message, max_size, optimized::Checkpoints());
}

Bytes Dictionary::compress(ByteView text, const Control& control) const {
  const library::Watch watch(control);
  watch.check();
  library::Amounts counted;
  const auto report = [&](std::size_t done) {
    watch.advance(counted, {done, 0});
    watch.report();
  };
  Bytes message = encode_message(state_->message_pool(), text, optimized::Checkpoints(report));
  watch.finish({text.size(), message.size()}, counted);
  return message;
}

Bytes Dictionary::decompress(ByteView message, std::uint64_t max_size,
                             const Control& control) const {
  const library::Watch watch(control);
  watch.check();
  library::Amounts counted;
  const auto report = [&](std::size_t done) {
    watch.advance(counted, {0, done});
    watch.report();
  };
  Bytes text =
      decode_message(state_->message_pool(), message, max_size, optimized::Checkpoints(report));
  watch.finish({message.size(), text.size()}, counted);
  return text;
}

}  // namespace pmzip
