#include "tests/support/lz_models.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "conformance/differential.hpp"
#include "reference/coders/primitives.hpp"

namespace pmzip::test {
namespace {

using conformance::Random;
using reference::BitWriter;

struct Choice {
  std::size_t index = 0;
  std::size_t length = 0;  // 0 for the escape
};

// The first of the longest; or, one time in three, any.
Choice choose(const std::vector<Choice>& choices, Random* random) {
  if (random != nullptr && random->below(3) == 0) return choices[random->below(choices.size())];
  return *std::ranges::max_element(choices, {}, &Choice::length);
}

// A setting that only lz77-variants has, or what the other two LZ77 codecs do in its place.
std::size_t variant(const Codec& codec, std::string_view key, std::size_t otherwise) {
  return codec.has(key) ? codec.get(key) : otherwise;
}

// Gives the length of the match that it wrote, if any.
std::size_t try_lz77_order(const Codec& codec, const std::string& buffer, std::size_t position,
                           std::size_t order, BitWriter& bits, Random* random) {
  const std::size_t least = order == 0 ? 2 : variant(codec, "least", 2);
  const std::size_t limit = std::min(least + (order == 2 ? 13 : 14), buffer.size() - position);
  std::vector<Choice> choices(1);
  std::size_t count = 0;
  for (std::size_t from = order; from < position; ++from) {
    if (position - from > variant(codec, "window", position)) continue;
    if (buffer.compare(from - order, order, buffer, position - order, order) != 0) continue;
    for (std::size_t done = 0; done < limit && buffer[from + done] == buffer[position + done];) {
      if (++done >= least) choices.push_back({count, done});
    }
    ++count;
  }
  if (count < (order == 0 ? 1 : codec.get("threshold" + std::to_string(order)))) return 0;

  enum Form { kLength, kIndex, kFlag };
  const std::size_t form = order == 0 ? 0 : variant(codec, "escape", kLength);
  const Choice choice = choose(choices, random);
  if (choice.length == 0) {
    bits.write_flat(0, form == kLength ? 16 : form == kIndex ? count + 1 : 2);
    return 0;
  }
  if (form == kIndex) bits.write_flat(choice.index + 1, count + 1);
  if (form == kFlag) bits.write(1, 1);
  bits.write(choice.length - least + 1, 4);
  if (form != kIndex) bits.write_flat(choice.index, count);
  return choice.length;
}

// Gives the length of the match that it wrote, if any.
std::size_t try_lzw_dictionary(const Codec& codec, std::vector<std::string>& entries,
                               std::string_view rest, BitWriter& bits, Random* random) {
  if (entries.empty()) entries.emplace_back();
  std::vector<Choice> choices;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (rest.starts_with(entries[index])) choices.push_back({index, entries[index].size()});
  }
  const Choice choice = choose(choices, random);
  const bool flat = codec.has("code") && codec.get("code") == 1;
  (bits.*(flat ? &BitWriter::write_flat : &BitWriter::write_phased))(choice.index, entries.size());
  entries.emplace_back(rest.substr(0, choice.length + 1));
  return choice.length;
}

std::size_t highest_order(const Codec& codec, std::size_t position) {
  return codec.has("order") ? std::min<std::size_t>(codec.get("order"), position) : 0;
}

std::vector<std::string> lzw_contexts(const Codec& codec, const std::string& text,
                                      std::size_t position) {
  if (codec.name() == "csd") return {std::string(1, position == 0 ? '\0' : text[position - 1])};
  std::vector<std::string> contexts;
  for (std::size_t from = position - highest_order(codec, position); from <= position; ++from) {
    contexts.push_back(text.substr(from, position - from));
  }
  return contexts;
}

template <class Check>
void for_generated_cases(std::string_view codec_name, Check check) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Codec codec = generate_codec(Codec::parse(codec_name).info(), random);
    const Bytes text = generate_text(300, random);
    SCOPED_TRACE(codec.to_string() + ", seed " + std::to_string(seed));
    check(codec, text, random);
  }
}

}  // namespace

Bytes lz77_model(const Codec& codec, ByteView text, Random* random) {
  reference::Trace trace;
  BitWriter bits(trace);
  const std::string whole(text.begin(), text.end());
  const bool slides = variant(codec, "mode", 1) == 0;
  const std::size_t size =
      slides ? text.size() : codec.get(codec.has("window") ? "window" : "buffer");
  for (std::size_t start = 0; start < text.size(); start += size) {
    const std::string buffer = whole.substr(start, size);
    for (std::size_t position = 0; position < buffer.size();) {
      std::size_t length = 0;
      for (std::size_t orders = highest_order(codec, position) + 1; orders > 0 && length == 0;) {
        length = try_lz77_order(codec, buffer, position, --orders, bits, random);
      }
      if (length == 0) bits.write(text[start + position], 8);
      position += std::max<std::size_t>(length, 1);
    }
  }
  return bits.finish();
}

Bytes lzw_model(const Codec& codec, ByteView text, Random* random) {
  reference::Trace trace;
  BitWriter bits(trace);
  const std::string whole(text.begin(), text.end());
  std::map<std::string, std::vector<std::string>> dictionaries;
  std::size_t count = 0;
  for (std::size_t position = 0; position < text.size();) {
    const std::string_view rest = std::string_view(whole).substr(position);
    std::size_t length = 0;
    for (const std::string& context : lzw_contexts(codec, whole, position)) {
      length = try_lzw_dictionary(codec, dictionaries[context], rest, bits, random);
      ++count;
      if (length != 0) break;
    }
    if (length == 0) bits.write(text[position], 8);
    position += std::max<std::size_t>(length, 1);
    if (count >= codec.get("entries")) {
      dictionaries.clear();
      count = 0;
    }
  }
  return bits.finish();
}

void expect_encoders_follow(Model* model, std::string_view codec_name) {
  for_generated_cases(codec_name, [&](const Codec& codec, const Bytes& text, Random&) {
    const Bytes stream = model(codec, text, nullptr);
    EXPECT_EQ(conformance::encode_raw(Engine::reference, codec, text), stream);
    EXPECT_EQ(conformance::encode_raw(Engine::optimized, codec, text), stream);
  });
}

void expect_decoders_accept_any_choices(Model* model, std::string_view codec_name) {
  int unusual = 0;
  for_generated_cases(codec_name, [&](const Codec& codec, const Bytes& text, Random& random) {
    const Bytes stream = model(codec, text, &random);
    if (stream != conformance::encode_raw(Engine::reference, codec, text)) ++unusual;
    for (const Engine engine : {Engine::reference, Engine::optimized}) {
      const conformance::Verdict verdict =
          conformance::decode_raw(engine, codec, stream, text.size());
      EXPECT_TRUE(!verdict.error && verdict.text == text) << verdict.describe();
    }
  });
  EXPECT_GE(unusual, 15);
}

}  // namespace pmzip::test
