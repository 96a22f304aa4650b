// pmzip-inner-loops: the optimized engine's primitives and codecs, in memory, under Google
// Benchmark. Each primitive runs on varied values, so that its branches are as hard to predict as
// in use, and each decoder's result is checked once before it is timed.

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

#include "conformance/generators.hpp"
#include "optimized/coders/binary_coder.hpp"
#include "optimized/coders/carryless_coder_buffers.hpp"
#include "optimized/coders/primitives.hpp"
#include "optimized/coders/range_coder.hpp"
#include "optimized/coders/sevenzip_coder_buffers.hpp"
#include "optimized/formats/frame_records.hpp"
#include "pmzip/raw.hpp"

namespace pmzip::bench {
namespace {

using namespace optimized;
using conformance::Random;

constexpr std::size_t kItems = 64 * kKiB;
constexpr std::size_t kTextSize = 256 * kKiB;

// A value among `count`, which fits in `width` bits. To a range coder, it is one of `count` options
// of weight 1.
struct Item {
  std::uint32_t value;
  std::uint32_t count;
  std::uint32_t width;
};
using Items = std::vector<Item>;

const Items& items() {
  static const Items all = [] {
    Random random(1);
    Items drawn(kItems);
    for (Item& item : drawn) {
      item.width = static_cast<std::uint32_t>(random.between(1, 14));
      item.count = static_cast<std::uint32_t>(random.between(2, 1U << item.width));
      item.value = static_cast<std::uint32_t>(random.below(item.count));
    }
    return drawn;
  }();
  return all;
}

const Bytes& prose() {
  static const Bytes text = [] {
    Random random(1);
    return generate_text(conformance::TextKind::prose, kTextSize, random);
  }();
  return text;
}

// Gives how many times `work` ran.
std::int64_t repeat(benchmark::State& state, const auto& work) {
  for ([[maybe_unused]] const auto round : state) benchmark::DoNotOptimize(work());
  return state.iterations();
}

// `encode` gives the stream of all items, and `decode` how many of them it got wrong.
void add_primitive(const std::string& name, const std::function<Bytes()>& encode,
                   const std::function<std::size_t(ByteView)>& decode) {
  benchmark::RegisterBenchmark((name + "/encode").c_str(), [=](benchmark::State& state) {
    items();
    state.SetItemsProcessed(repeat(state, encode) * kItems);
  });
  benchmark::RegisterBenchmark((name + "/decode").c_str(), [=](benchmark::State& state) {
    const Bytes stream = encode();
    if (decode(stream) != 0) return state.SkipWithError("the values are lost");
    state.SetItemsProcessed(repeat(state, [&] { return decode(stream); }) * kItems);
  });
}

void add_code(const std::string& name, auto write, auto read) {
  const auto encode = [=] {
    Bytes stream;
    BitWriter writer(stream);
    for (const Item& item : items()) write(writer, item);
    writer.finish();
    return stream;
  };
  add_primitive(name, encode, [=](ByteView stream) {
    BitReader reader(stream);
    std::size_t wrong = 0;
    for (const Item& item : items()) wrong += read(reader, item) != item.value;
    reader.finish();
    return wrong;
  });
}

void add_codes() {
  add_code(
      "bits", [](BitWriter& writer, Item item) { writer.write(item.value, item.width); },
      [](BitReader& reader, Item item) { return reader.read(item.width); });
  add_code(
      "flat", [](BitWriter& writer, Item item) { writer.write_flat(item.value, item.count); },
      [](BitReader& reader, Item item) { return reader.read_flat(item.count); });
  add_code(
      "phased", [](BitWriter& writer, Item item) { writer.write_phased(item.value, item.count); },
      [](BitReader& reader, Item item) { return reader.read_phased(item.count); });
  add_code(
      "start_step_stop",
      [](BitWriter& writer, Item item) {
        writer.write_start_step_stop(item.value, {0, 1, item.count});
      },
      [](BitReader& reader, Item item) {
        return reader.read_start_step_stop({0, 1, item.count});
      });
}

Bytes range_encode() {
  Bytes stream;
  range_coder::Encoder encoder(stream);
  for (const Item& item : items()) encoder.encode(item.value, 1, item.count);
  encoder.finish();
  return stream;
}

std::size_t range_decode(ByteView stream) {
  range_coder::Decoder decoder(stream);
  std::size_t wrong = 0;
  for (const Item& item : items()) {
    const std::uint32_t value = decoder.target(item.count);
    decoder.accept(value, 1);
    wrong += value != item.value;
  }
  decoder.finish();
  return wrong;
}

// The carry-less and 7z coders have the same calls.
template <class Output>
Bytes encode_through() {
  Bytes stream;
  Output output(sink_into(stream), kItems);
  for (const Item& item : items()) {
    if (output.coder.next >= output.limit()) output.drain();
    output.coder.divide(item.count);
    output.coder.take(item.value, 1);
  }
  output.finish();
  return stream;
}

template <class Input>
std::size_t decode_through(ByteView stream) {
  Input input(stream);
  std::size_t wrong = 0;
  for (const Item& item : items()) {
    if (input.coder.next >= input.limit()) input.refill();
    input.coder.require_value_below(input.coder.divide(item.count));
    const std::uint32_t value = input.coder.value();
    input.coder.take(value, 1);
    wrong += value != item.value;
  }
  input.finish();
  return wrong;
}

// The question is whether the value is 0, at about its true chance.
std::uint32_t chance_of_zero(Item item) { return 65536 >> item.width; }

Bytes binary_encode() {
  Bytes stream;
  binary_coder::Encoder encoder(stream);
  for (const Item& item : items()) encoder.code(chance_of_zero(item), item.value == 0);
  encoder.finish();
  return stream;
}

std::size_t binary_decode(ByteView stream) {
  binary_coder::Decoder decoder(stream);
  std::size_t wrong = 0;
  for (const Item& item : items()) {
    wrong += decoder.code(chance_of_zero(item), false) != (item.value == 0);
  }
  decoder.finish();
  return wrong;
}

void checksum(benchmark::State& state) {
  const Bytes& text = prose();
  state.SetBytesProcessed(repeat(state, [&] { return text_checksum(text); }) * kTextSize);
}

void encode_prose(benchmark::State& state, const Codec& codec) {
  const Bytes& text = prose();
  state.SetBytesProcessed(repeat(state, [&] { return encode_raw(codec, text); }) * kTextSize);
}

void decode_prose(benchmark::State& state, const Codec& codec) {
  const Bytes stream = encode_raw(codec, prose());
  const auto decode = [&] { return decode_raw(codec, stream, kTextSize); };
  if (decode() != prose()) return state.SkipWithError("the text is lost");
  state.SetBytesProcessed(repeat(state, decode) * kTextSize);
  state.counters["bits_per_byte"] = 8 * static_cast<double>(stream.size()) / kTextSize;
}

void add_all() {
  add_codes();
  add_primitive("range_coder", range_encode, range_decode);
  add_primitive("carryless_coder", encode_through<carryless::Output>,
                decode_through<carryless::Input>);
  add_primitive("sevenzip_coder", encode_through<sevenzip::Output>,
                decode_through<sevenzip::Input>);
  add_primitive("binary_coder", binary_encode, binary_decode);
  benchmark::RegisterBenchmark("checksum", checksum);
  for (const CodecInfo& info : codecs()) {
    const std::string name = "codec/" + std::string(info.name);
    benchmark::RegisterBenchmark((name + "/encode").c_str(), encode_prose, Codec(info));
    benchmark::RegisterBenchmark((name + "/decode").c_str(), decode_prose, Codec(info));
  }
}

}  // namespace
}  // namespace pmzip::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  pmzip::bench::add_all();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
