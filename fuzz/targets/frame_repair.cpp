#include "fuzz/targets/frame_repair.hpp"

#include <algorithm>

#include "conformance/frame/builder.hpp"
#include "optimized/priming.hpp"

namespace pmzip::fuzz {
namespace {

using reference::Numbers;
using reference::RecordChain;

class Repair {
 public:
  Repair(ByteView frames, const Framing& framing, bool names_dictionary)
      : rest_(frames), dictionary_(framing.dictionary()), names_dictionary_(names_dictionary) {}

  Bytes run() {
    while (!rest_.empty()) frame();
    return repaired_;
  }

 private:
  // Keeps a block from taking long to decode.
  static constexpr std::uint64_t kLongestText = 4096;
  // In version 2, the sample's size and hash come before the numbers of version 1.
  static constexpr std::size_t kDictionaryNumbers = 2;

  void put(ByteView bytes) { sink_into(repaired_)(bytes); }

  ByteView take_body() {
    const ByteView body = rest_.take(rest_.number(1));
    rest_.take(RecordChain::kCheckSize);
    return body;
  }

  static Numbers numbers_in(ByteView body) {
    const Bytes record = RecordChain().seal(body);
    return RecordChain().read(ByteView(record).subspan(1)).value_or(Numbers{});
  }

  // A primed model is as large as B and the memory allow, however short the text is.
  void repair_primed_header(Numbers& header) const {
    if (dictionary_ && names_dictionary_) {
      header[0] = dictionary_->id().size;
      header[1] = dictionary_->id().hash;
    }
    // B, and the second setting, which is the memory of both codecs that can be primed.
    for (const std::size_t place : {kDictionaryNumbers + 1, kDictionaryNumbers + 3}) {
      if (place < header.size() && header[place] <= kGiB)
        header[place] = std::min(header[place], 256 * kKiB);
    }
  }

  // `header` is as in version 1. Throws an Error if it or the payload is bad.
  Bytes text_of(std::span<const std::uint64_t> header, bool is_primed, ByteView payload,
                std::uint64_t size) const {
    if (payload.size() == size) return {payload.begin(), payload.end()};
    const auto info =
        std::ranges::find(codecs(), header.size() < 2 ? 0 : header[0], &CodecInfo::number);
    if (info == codecs().end()) return {};
    const Codec codec(*info, header.subspan(2));
    if (!is_primed) return pmzip::decode_raw(codec, payload, size);
    if (!dictionary_ || !can_be_primed(*info) || header[1] > kMaxRawSize) return {};
    const ByteView sample = dictionary_->sample();
    optimized::Checkpoints checkpoints;
    const std::uint64_t tables = optimized::primed_table_size(codec, sample.size(), header[1]);
    return optimized::prime(codec, sample, tables, checkpoints)
        ->make_worker()
        ->decode(payload, size, checkpoints);
  }

  void frame() {
    const ByteView start = rest_.take(5);
    put(start);
    RecordChain chain(start.back());
    const ByteView header_body = take_body();
    Numbers header = numbers_in(header_body);
    const bool is_primed = start.back() == 2 && header.size() >= kDictionaryNumbers;
    if (is_primed) repair_primed_header(header);
    // A longer body might not fit a record once it names the dictionary, and is bad anyway.
    constexpr std::size_t kLongestHeader = 200;
    put(is_primed && header_body.size() <= kLongestHeader ? chain.write(header)
                                                          : chain.seal(header_body));
    const auto plain_header = std::span(header).subspan(is_primed ? kDictionaryNumbers : 0);
    while (!rest_.empty()) {
      const ByteView body = take_body();
      Numbers block = numbers_in(body);
      if (block.size() != 3 || block[0] == 0) return put(chain.seal(body));
      block[0] = std::min(block[0], kLongestText);
      const ByteView payload = rest_.take(block[1]);
      const auto decode = [&] { return text_of(plain_header, is_primed, payload, block[0]); };
      block[2] = conformance::frame_checksum(conformance::verdict_of(decode).text);
      put(chain.write(block));
      put(payload);
    }
  }

  Input rest_;
  const std::optional<Dictionary>& dictionary_;
  bool names_dictionary_;
  Bytes repaired_;
};

}  // namespace

Bytes repaired(ByteView frames, const Framing& framing, bool names_dictionary) {
  return Repair(frames, framing, names_dictionary).run();
}

}  // namespace pmzip::fuzz
