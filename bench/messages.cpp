// pmzip-messages [-m CODEC]... [FILE]...: dictionaries against libzstd, and then their speed on the
// FILEs, which must hold 11 MB of text. docs/dictionaries.md has the method. The status is 1 if the
// first codec misses a target.

#include <fmt/format.h>
#include <zdict.h>
#include <zstd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <memory>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "cli/support/cpu_time.hpp"
#include "conformance/generators.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::bench {
namespace {

using Records = std::vector<std::string>;

constexpr std::size_t kSampleSize = 110'000;
constexpr std::size_t kMostMessages = 2000;
constexpr std::size_t kMessageSize = 100;
constexpr double kSizeTarget = 0.7;
constexpr double kTimeTarget = 3;

std::string content_of(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

Records cut_after(const std::string& text, std::string_view ending) {
  Records records;
  for (std::size_t start = 0, end = 0; (end = text.find(ending, start)) != std::string::npos;) {
    records.push_back(text.substr(start, end + ending.size() - start));
    start = end + ending.size();
  }
  return records;
}

Records languages() {
  const auto file =
      nlohmann::ordered_json::parse(content_of("/usr/share/iso-codes/json/iso_639-3.json"));
  Records records;
  for (const auto& language : file.at("639-3")) records.push_back(language.dump() + "\n");
  return records;
}

// A random part of the records is the sample, and others are the messages.
struct Kind {
  Kind(std::string title, Records records) : name(std::move(title)) {
    conformance::Random random(1);
    for (std::size_t left = records.size(); left > 0; --left) {
      std::swap(records[left - 1], records[random.below(left)]);
      const std::string& record = records[left - 1];
      if (sample.size() < kSampleSize) {
        sample += record;
        sizes.push_back(record.size());
      } else if (messages.size() < kMostMessages) {
        messages.push_back(record);
      }
    }
    if (messages.empty()) throw std::runtime_error(name + " is too short");
  }

  template <class SizeOf>
  double mean(SizeOf size_of) const {
    std::size_t sum = 0;
    for (const std::string& message : messages) sum += size_of(message);
    return static_cast<double>(sum) / static_cast<double>(messages.size());
  }

  std::string name;
  std::string sample;
  std::vector<std::size_t> sizes;
  Records messages;
};

std::size_t checked(std::size_t result) {
  if (ZSTD_isError(result) != 0) throw std::runtime_error(ZSTD_getErrorName(result));
  return result;
}

double zstd_payload(const Kind& kind, const std::string& dictionary) {
  // The magic, the two descriptors and the block's header.
  constexpr std::size_t kFraming = 9;
  const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(),
                                                                     ZSTD_freeCCtx);
  checked(ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, 19));
  checked(ZSTD_CCtx_setParameter(context.get(), ZSTD_c_dictIDFlag, 0));
  checked(ZSTD_CCtx_setParameter(context.get(), ZSTD_c_contentSizeFlag, 0));
  checked(ZSTD_CCtx_loadDictionary(context.get(), dictionary.data(), dictionary.size()));
  return kind.mean([&](const std::string& text) {
    Bytes frame(ZSTD_compressBound(text.size()));
    return checked(ZSTD_compress2(context.get(), frame.data(), frame.size(), text.data(),
                                  text.size())) -
           kFraming;
  });
}

// zstd gets the best of the sample itself and of dictionaries trained to several sizes.
double best_zstd_payload(const Kind& kind) {
  double best = zstd_payload(kind, kind.sample);
  for (const std::size_t size : {16 * kKiB, 48 * kKiB, 110 * kKiB}) {
    std::string trained(size, '\0');
    trained.resize(
        checked(ZDICT_trainFromBuffer(trained.data(), size, kind.sample.data(), kind.sizes.data(),
                                      static_cast<unsigned>(kind.sizes.size()))));
    best = std::min(best, zstd_payload(kind, trained));
  }
  return best;
}

void require_same(ByteView decoded, ByteView text) {
  if (!std::ranges::equal(decoded, text)) throw std::logic_error("a text did not come back");
}

bool compare_sizes(const std::vector<Kind>& kinds, const std::vector<Codec>& codecs) {
  fmt::print("Mean bytes for each message, and the share of zstd's (target: {})\n", kSizeTarget);
  bool is_met = true;
  for (const Kind& kind : kinds) {
    const double zstd = best_zstd_payload(kind);
    fmt::print("{:<16} {:>4} messages  text {:6.1f}  zstd {:5.1f}", kind.name, kind.messages.size(),
               kind.mean([](const std::string& text) { return text.size(); }), zstd);
    for (const Codec& codec : codecs) {
      const Dictionary dictionary(bytes_of(kind.sample), codec);
      const double ours = kind.mean([&](const std::string& text) {
        const Bytes message = dictionary.compress(bytes_of(text));
        require_same(dictionary.decompress(message), bytes_of(text));
        return message.size();
      });
      fmt::print("  {} {:5.1f} ({:.2f})", codec.to_short_string(), ours, ours / zstd);
      is_met = is_met && (&codec != &codecs.front() || ours <= kSizeTarget * zstd);
    }
    fmt::print("\n");
  }
  return is_met;
}

// The least processor time for each 100 bytes, over several rounds.
struct Timer {
  template <class Work>
  void time(std::size_t bytes, Work work) {
    microseconds =
        std::min(microseconds, cli::cpu_seconds(work) * 1e8 / static_cast<double>(bytes));
  }

  double microseconds = std::numeric_limits<double>::infinity();
};

struct Timers {
  void time_long_text(const Codec& codec, ByteView text) {
    Bytes stream;
    encode.time(text.size(), [&] { stream = encode_raw(codec, text); });
    decode.time(text.size(), [&] { require_same(decode_raw(codec, stream, text.size()), text); });
  }

  void time_messages(const Dictionary& dictionary, const std::vector<ByteView>& texts) {
    const std::size_t bytes = texts.size() * kMessageSize;
    std::vector<Bytes> messages(texts.size());
    encode.time(bytes, [&] {
      for (std::size_t i = 0; i < texts.size(); ++i) messages[i] = dictionary.compress(texts[i]);
    });
    decode.time(bytes, [&] {
      for (std::size_t i = 0; i < texts.size(); ++i)
        require_same(dictionary.decompress(messages[i]), texts[i]);
    });
  }

  Timer encode;
  Timer decode;
};

// The messages are pieces of the corpus's last megabyte, and the sample is what comes before it.
// Each round takes other pieces, so that the cache holds no more of them than it would in real use.
// The target is judged by that megabyte alone, whose small model is the harder one to match.
bool compare_times(ByteView corpus, std::size_t sample_size, const Codec& codec) {
  constexpr std::size_t kLongText = 1'000'000;
  constexpr std::size_t kRounds = 3;
  if (corpus.size() < sample_size + kLongText) throw std::runtime_error("the text is too short");
  const ByteView both = corpus.last(sample_size + kLongText);
  const ByteView text = both.last(kLongText);
  const Dictionary dictionary(both.first(sample_size), codec);
  // This makes the thread's copy of the model.
  dictionary.compress(text.first(1));

  Timers messages;
  Timers alone;
  Timers joined;
  for (std::size_t round = 0; round < kRounds; ++round) {
    std::vector<ByteView> pieces;
    for (std::size_t number = round; number < kLongText / kMessageSize; number += kRounds) {
      pieces.push_back(text.subspan(number * kMessageSize, kMessageSize));
    }
    alone.time_long_text(codec, text);
    messages.time_messages(dictionary, pieces);
  }
  joined.time_long_text(codec, both);

  bool is_met = true;
  fmt::print("{:<16} sample {:>8}", codec.to_short_string(), sample_size);
  for (const auto& [name, way] :
       {std::pair{"compress", &Timers::encode}, {"decompress", &Timers::decode}}) {
    const double time = (messages.*way).microseconds;
    const double ratio = time / (alone.*way).microseconds;
    fmt::print("  {} {:5.1f} us ({:.2f}, {:.2f})", name, time, ratio,
               time / (joined.*way).microseconds);
    is_met = is_met && ratio <= kTimeTarget;
  }
  fmt::print("\n");
  return is_met;
}

bool run(const std::vector<std::string>& words) {
  std::vector<Codec> codecs;
  std::string corpus;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "-m" && i + 1 < words.size()) {
      codecs.push_back(Codec::parse(words[++i]));
    } else {
      corpus += content_of(words[i]);
    }
  }
  if (codecs.empty()) codecs = {default_dictionary_codec(), Codec::parse("ppmii")};

  bool is_met =
      compare_sizes({{"iso_639-3.json", languages()},
                     {"oui.csv", cut_after(content_of("/usr/share/ieee-data/oui.csv"), "\n")},
                     {"dpkg's status", cut_after(content_of("/var/lib/dpkg/status"), "\n\n")}},
                    codecs);
  if (corpus.empty()) return is_met;
  fmt::print(
      "\nTime for a message of 100 bytes, and its ratios to 100 bytes of a text of 1 MB (target: "
      "{})\n"
      "and of that text after the sample\n",
      kTimeTarget);
  for (const Codec& codec : codecs) {
    for (const std::size_t sample_size : {100'000, 10'000'000}) {
      const bool is_fast = compare_times(bytes_of(corpus), sample_size, codec);
      is_met = is_met && (&codec != &codecs.front() || is_fast);
    }
  }
  return is_met;
}

}  // namespace
}  // namespace pmzip::bench

int main(int count, char** arguments) {
  try {
    return pmzip::bench::run({arguments + 1, arguments + count}) ? 0 : 1;
  } catch (const std::exception& error) {
    fmt::print(stderr, "pmzip-messages: {}\n", error.what());
    return 2;
  }
}
