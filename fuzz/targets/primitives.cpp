// The codes and the range coders of both engines, with no codec above them, and so with counts and
// weights that no codec reaches.

#include "optimized/coders/primitives.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "conformance/differential.hpp"
#include "fuzz/targets/targets.hpp"
#include "optimized/coders/binary_coder.hpp"
#include "optimized/coders/carryless_coder_buffers.hpp"
#include "optimized/coders/range_coder.hpp"
#include "reference/coders/binary_coder.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/coders/primitives.hpp"
#include "reference/coders/range_coder.hpp"

namespace pmzip::fuzz {
namespace {

using Values = std::vector<std::uint64_t>;

// Below 2^`bits`. Every length is as likely, and so are both ends of the numbers of that length.
std::uint64_t draw_number(Input& input, std::uint64_t bits) {
  const std::uint64_t shape = input.number(1);
  const std::uint64_t mask = (std::uint64_t{1} << shape / 2 % (bits + 1)) - 1;
  const std::uint64_t number = input.number(static_cast<int>(bits + 7) / 8);
  return (shape % 2 == 0 ? number : ~number) & mask;
}

// Each family of primitives has an `Item`, the `value` of which is coded, and four coders.

struct Codes {
  enum class Kind { bits, flat, phased, start_step_stop };

  struct Item {
    explicit Item(Input& input)
        : kind(static_cast<Kind>(input.number(1) % 4)),
          width(input.number(1) % (optimized::primitives::kWidestField + 1)),
          step(1 + input.number(1) % 16),
          count(1 + draw_number(input, 32)),
          value(draw_number(input, 56) % (kind == Kind::bits ? std::uint64_t{1} << width : count)) {
    }

    std::uint64_t start() const { return width % 33; }

    Kind kind;
    std::uint64_t width;
    std::uint64_t step;
    std::uint64_t count;
    std::uint64_t value;
  };
  using Items = std::vector<Item>;

  static void write(auto& writer, const Items& items) {
    for (const Item& item : items) {
      if (item.kind == Kind::bits) writer.write(item.value, item.width);
      if (item.kind == Kind::flat) writer.write_flat(item.value, item.count);
      if (item.kind == Kind::phased) writer.write_phased(item.value, item.count);
      if (item.kind == Kind::start_step_stop) {
        writer.write_start_step_stop(item.value, {item.start(), item.step, item.count});
      }
    }
  }

  static std::uint64_t read(auto& reader, const Item& item) {
    if (item.kind == Kind::bits) return reader.read(item.width);
    if (item.kind == Kind::flat) return reader.read_flat(item.count);
    if (item.kind == Kind::phased) return reader.read_phased(item.count);
    return reader.read_start_step_stop({item.start(), item.step, item.count});
  }

  static Values read_all(auto reader, const Items& items) {
    Values values;
    for (const Item& item : items) values.push_back(read(reader, item));
    reader.finish();
    return values;
  }

  static Bytes encode_plainly(const Items& items) {
    reference::Trace trace;
    reference::BitWriter writer(trace);
    write(writer, items);
    return writer.finish();
  }

  static Bytes encode_fast(const Items& items) {
    Bytes stream;
    optimized::BitWriter writer(stream);
    write(writer, items);
    writer.finish();
    return stream;
  }

  static Values decode_plainly(const Items& items, ByteView stream) {
    reference::Trace trace;
    return read_all(reference::BitReader(stream, trace), items);
  }

  static Values decode_fast(const Items& items, ByteView stream) {
    return read_all(optimized::BitReader(stream), items);
  }
};

// Three options are the one taken, and all that come before and after it.
struct Choice {
  std::uint32_t start_of(std::uint64_t option) const {
    return std::accumulate(weights.begin(), weights.begin() + option, 0U);
  }
  std::uint32_t total() const { return start_of(weights.size()); }
  bool is_foregone() const { return weights[value] == total(); }
  std::uint64_t option_at(std::uint32_t point) const {
    std::uint64_t option = 0;
    while (start_of(option + 1) <= point) ++option;
    return option;
  }

  std::vector<std::uint32_t> weights;
  std::uint64_t value = 0;
};

struct RangeCoder {
  struct Item : Choice {
    explicit Item(Input& input) {
      value = input.number(1) % 3;
      for (const std::uint64_t bits : {30, 31, 30}) {
        weights.push_back(static_cast<std::uint32_t>(draw_number(input, bits)));
      }
      ++weights[value];
    }
  };
  using Items = std::vector<Item>;

  static Bytes encode_plainly(const Items& items) {
    reference::Trace trace;
    reference::RangeEncoder encoder(trace);
    for (const Item& item : items) encoder.encode(item.weights, item.value);
    return encoder.finish(0);
  }

  static Bytes encode_fast(const Items& items) {
    Bytes stream;
    optimized::range_coder::Encoder encoder(stream);
    for (const Item& item : items) {
      encoder.encode(item.start_of(item.value), item.weights[item.value], item.total());
    }
    encoder.finish();
    return stream;
  }

  static Values decode_plainly(const Items& items, ByteView stream) {
    reference::Trace trace;
    reference::RangeDecoder decoder(stream, trace);
    Values values;
    for (const Item& item : items) values.push_back(decoder.decode(item.weights));
    decoder.finish(0);
    return values;
  }

  static Values decode_fast(const Items& items, ByteView stream) {
    optimized::range_coder::Decoder decoder(stream);
    Values values;
    for (const Item& item : items) {
      const std::uint64_t option = item.option_at(decoder.target(item.total()));
      decoder.accept(item.start_of(option), item.weights[option]);
      values.push_back(option);
    }
    decoder.finish();
    return values;
  }
};

struct CarrylessCoder {
  // The last option starts below 2¹⁵, and may end beyond the range.
  struct Item : Choice {
    explicit Item(Input& input) {
      const auto draw = [&](std::uint64_t bits) {
        return 1 + static_cast<std::uint32_t>(draw_number(input, bits));
      };
      is_binary = input.flag();
      weights = {draw(14), draw(13), draw(17)};
      if (is_binary) {
        const std::uint32_t first = std::min(weights[0], optimized::carryless::kBinaryScale - 1);
        weights = {first, optimized::carryless::kBinaryScale - first};
      }
      value = input.number(1) % weights.size();
    }

    std::vector<int> widths() const { return {weights.begin(), weights.end()}; }

    std::uint32_t divide(auto& coder) const {
      if (!is_binary) return coder.divide(total());
      coder.divide_binary();
      return total();
    }

    void take(auto& coder, std::uint64_t option, std::uint32_t scale) const {
      coder.take(start_of(option), std::min(start_of(option + 1), scale) - start_of(option));
    }

    bool is_binary = false;
  };
  using Items = std::vector<Item>;

  static Bytes encode_plainly(const Items& items) {
    reference::Trace trace;
    reference::carryless::Encoder encoder(trace);
    for (const Item& item : items) encoder.code(item.widths(), item.value);
    return encoder.finish(0);
  }

  static Bytes encode_fast(const Items& items) {
    Bytes stream;
    optimized::carryless::Output output(sink_into(stream), items.size());
    for (const Item& item : items) {
      if (output.coder.next >= output.limit()) output.drain();
      item.take(output.coder, item.value, item.divide(output.coder));
    }
    output.finish();
    return stream;
  }

  static Values decode_plainly(const Items& items, ByteView stream) {
    reference::Trace trace;
    reference::carryless::Decoder decoder(stream, trace);
    Values values;
    for (const Item& item : items) values.push_back(decoder.code(item.widths(), 0));
    decoder.finish(0);
    return values;
  }

  static Values decode_fast(const Items& items, ByteView stream) {
    optimized::carryless::Input input(stream);
    Values values;
    for (const Item& item : items) {
      if (input.coder.next >= input.limit()) input.refill();
      const std::uint32_t scale = item.divide(input.coder);
      input.coder.require_value_below(scale);
      values.push_back(item.option_at(input.coder.value()));
      item.take(input.coder, values.back(), scale);
    }
    input.finish();
    return values;
  }
};

struct BinaryCoder {
  struct Item {
    explicit Item(Input& input)
        : chance(1 + static_cast<int>(draw_number(input, 16) % 65535)), value(input.flag()) {}

    int chance;
    bool value;
  };
  using Items = std::vector<Item>;

  // The optimized coder leaves an empty text to its codec, so both are told of one that is not.
  static constexpr std::size_t kTextSize = 1;

  static Bytes encode_plainly(const Items& items) {
    reference::Trace trace;
    reference::BinaryEncoder encoder(kTextSize, trace);
    for (const Item& item : items) encoder.encode(item.chance, item.value);
    return encoder.finish();
  }

  static Bytes encode_fast(const Items& items) {
    Bytes stream;
    optimized::binary_coder::Encoder encoder(stream);
    for (const Item& item : items) encoder.code(item.chance, item.value);
    encoder.finish();
    return stream;
  }

  static Values decode_plainly(const Items& items, ByteView stream) {
    reference::Trace trace;
    reference::BinaryDecoder decoder(stream, kTextSize, trace);
    Values values;
    for (const Item& item : items) values.push_back(decoder.decode(item.chance));
    decoder.finish();
    return values;
  }

  static Values decode_fast(const Items& items, ByteView stream) {
    optimized::binary_coder::Decoder decoder(stream);
    Values values;
    for (const Item& item : items) values.push_back(decoder.code(item.chance, false));
    decoder.finish();
    return values;
  }
};

// Gives the decoders' common verdict, and their values if they have no objection.
template <class Family>
std::pair<std::optional<ErrorCode>, Values> decode_twice(const typename Family::Items& items,
                                                         ByteView stream) {
  const auto outcome = [&](auto decode) {
    Values values;
    const conformance::Verdict verdict = conformance::verdict_of([&] {
      values = decode(items, stream);
      return Bytes{};
    });
    return std::pair(verdict.error, values);
  };
  auto plain = outcome(Family::decode_plainly);
  require(plain == outcome(Family::decode_fast), "the verdicts differ");
  return plain;
}

template <class Family>
void fuzz_family(Input& input) {
  const Damage damage(input);
  typename Family::Items items;
  Values values;
  for (std::uint64_t left = input.number(1); left > 0 && !input.empty(); --left) {
    values.push_back(items.emplace_back(input).value);
  }

  Bytes stream = Family::encode_plainly(items);
  require(stream == Family::encode_fast(items), "the streams differ");
  const auto [error, decoded] = decode_twice<Family>(items, stream);
  if constexpr (std::is_same_v<Family, RangeCoder>) {
    // Choices that are all foregone may write nothing, and no choice can be decoded from nothing
    // (range_coder §4.3). Every text has a real choice: its first byte.
    if (stream.empty() && !items.empty() && std::ranges::all_of(items, &Choice::is_foregone))
      return;
  }
  require(!error && decoded == values, "the values are lost");
  decode_twice<Family>(items, damage.done_to(stream));
  decode_twice<Family>(items, input.rest());

  if (!stream.empty()) {
    require(decode_twice<Family>(items, ByteView(stream).first(stream.size() - 1)).first ==
                ErrorCode::truncated,
            "a cut stream is not truncated");
  }
  stream.push_back(0);
  require(decode_twice<Family>(items, stream).first == ErrorCode::trailing_data,
          "an added byte is not trailing data");
}

}  // namespace

void fuzz_primitives(Input input) {
  constexpr std::array kFamilies{fuzz_family<Codes>, fuzz_family<RangeCoder>,
                                 fuzz_family<CarrylessCoder>, fuzz_family<BinaryCoder>};
  kFamilies[input.number(1) % kFamilies.size()](input);
}

}  // namespace pmzip::fuzz
