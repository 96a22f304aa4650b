#include "cli/oracle/check/primed/frames.hpp"

#include "conformance/frame/builder.hpp"
#include "conformance/priming/records.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::oracle {
namespace {

using conformance::FrameBuilder;
using reference::Numbers;

// The places of the header's first numbers: spec/frame.md §2.3.
enum HeaderPlace : std::size_t { kSampleSize, kSampleHash, kCodecNumber, kLargestBlock, kSettings };

Numbers primed_header(const Coding& coding, std::uint64_t largest) {
  Numbers header{coding.sample->size(), conformance::frame_checksum(*coding.sample),
                 coding.codec.info().number, largest};
  for (const std::uint64_t value : coding.codec.values()) header.push_back(value);
  return header;
}

Bytes one_after_other(std::initializer_list<Bytes> parts) {
  Bytes whole;
  for (const Bytes& part : parts) sink_into(whole)(part);
  return whole;
}

// A decoder that lets one of these pass has nothing else to stumble over, as no block follows.
void add_headers(const Coding& coding, std::vector<CraftedFrame>& frames) {
  const Numbers good = primed_header(coding, 20);
  const auto add = [&](const char* purpose, const Numbers& header) {
    frames.push_back({std::string("a header ") + purpose, FrameBuilder(2).record(header).end(0)});
  };
  const auto with = [&](std::size_t place, std::uint64_t value) {
    Numbers header = good;
    header.resize(std::max(header.size(), place + 1));
    header[place] = value;
    return header;
  };
  add("that names a longer sample", with(kSampleSize, good[kSampleSize] + 1));
  add("that names a sample of another size", with(kSampleSize, good[kSampleSize] / 2));
  add("that names a sample 2^32 bytes longer", with(kSampleSize, good[kSampleSize] + 4 * kGiB));
  add("whose sample's hash differs in its lowest bit", with(kSampleHash, good[kSampleHash] ^ 1));
  add("whose sample's hash differs in its highest bit",
      with(kSampleHash, good[kSampleHash] ^ std::uint64_t{1} << 63));
  add("with an unknown codec", with(kCodecNumber, 1000));
  add("in which B is 0", with(kLargestBlock, 0));
  add("in which B is too high", with(kLargestBlock, kMaxRawSize + 1));
  add("with a setting that is too low", with(kSettings, 0));
  add("with a setting that is too high", with(kSettings, coding.codec.info().settings[0].max + 1));
  add("with a setting too many", with(good.size(), 0));
  add("that lacks its last setting", {good.begin(), good.end() - 1});
  add("that ends before B", {good.begin(), good.begin() + kLargestBlock});
  add("of version 2 that names no dictionary", {good.begin() + kCodecNumber, good.end()});
  Coding unprimable = coding;
  unprimable.codec = Codec::parse("ppmdh");
  add("with a codec that cannot be primed", primed_header(unprimable, 20));

  // The version seeds the header's hash, so a changed one is found out.
  constexpr std::size_t kVersionPlace = 4;
  Bytes changed = FrameBuilder(1).record(good).end(0);
  changed[kVersionPlace] = 2;
  frames.push_back({"a header of version 2 whose hash has the seed of version 1", changed});
}

void add_blocks(const Coding& coding, std::vector<CraftedFrame>& frames) {
  constexpr std::uint64_t kLargest = 1000;
  const std::string text = conformance::log_record(1000) + std::string(200, ' ');
  const std::string shorter = text.substr(0, text.size() - 1);
  const Bytes message =
      reference::encode_message({coding.codec, *coding.sample, kLargest}, bytes_of(text));
  const auto start = [&] { return FrameBuilder(2).record(primed_header(coding, kLargest)); };
  const auto add = [&](const char* purpose, std::string_view stated, ByteView payload) {
    frames.push_back({purpose, start().block(stated, payload).end(stated.size())});
  };
  frames.push_back(
      {"a frame that was flushed twice",
       start().block(text, message).stored("!").block(text, message).end(2 * text.size() + 1)});
  add("a message with more text than its block", shorter, message);
  add("a message with less text than its block", text + " ", message);
  add("a message of another text than its block's", shorter + "!", message);
  add("an empty message in a block", text, {});
  add("a message with a zero after it", text, one_after_other({message, {0}}));
  // Here the checksum is that of the text which the message does have.
  for (const std::size_t size : {text.size() - 1, text.size() + 1}) {
    const Numbers record{size, message.size(), conformance::frame_checksum(bytes_of(text))};
    for (const std::size_t total : {size, text.size()}) {
      frames.push_back({"a block whose record has another size than its message",
                        start().record(record).append(message).end(total)});
    }
  }
}

void add_files(const Coding& coding, std::vector<CraftedFrame>& frames) {
  const Bytes text = conformance::log_text(400, 1000);
  Coding plain = coding;
  plain.sample = nullptr;
  Coding other = coding;
  other.sample = share_sample(one_after_other({*coding.sample, {'\n'}}));
  const Bytes first = write_stream(plain, text);
  const Bytes second = write_stream(coding, text);
  frames.push_back({"a frame of version 1, which needs no dictionary", first});
  frames.push_back(
      {"frames of both versions by turns", one_after_other({first, second, first, second})});
  if (other.sample->size() > kMaxSampleSize) return;
  frames.push_back({"a second frame that needs another dictionary",
                    one_after_other({second, write_stream(other, {})})});
}

}  // namespace

std::vector<CraftedFrame> crafted_primed_frames(const Coding& coding) {
  std::vector<CraftedFrame> frames;
  add_files(coding, frames);
  add_blocks(coding, frames);
  add_headers(coding, frames);
  // What is wrong without a dictionary is wrong with one.
  for (conformance::Vector& vector : conformance::frame_vectors()) {
    if (vector.error) frames.push_back({"the vector " + vector.name, std::move(vector.stream)});
  }
  return frames;
}

Bytes frame_around(const Coding& coding, ByteView message) {
  const std::string text(message.size() + 4 * kKiB, ' ');
  return FrameBuilder(2)
      .record(primed_header(coding, text.size()))
      .block(text, message)
      .end(text.size());
}

}  // namespace pmzip::oracle
