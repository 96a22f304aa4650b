#include "cli/oracle/verify/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/oracle/support/divergence.hpp"
#include "cli/oracle/support/files.hpp"
#include "cli/support/cpu_time.hpp"
#include "conformance/differential.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::oracle {
namespace {

using conformance::Verdict;

struct Seconds {
  double encode = 0;
  double decode = 0;
};

// Of one codec, on one file or summed over several.
struct Result {
  std::uint64_t text_bytes = 0;
  std::uint64_t stream_bytes = 0;
  Seconds reference;
  Seconds optimized;
  std::vector<std::string> problems;
  std::optional<Divergence> divergence;

  void add(const Result& other) {
    text_bytes += other.text_bytes;
    stream_bytes += other.stream_bytes;
    reference = {reference.encode + other.reference.encode,
                 reference.decode + other.reference.decode};
    optimized = {optimized.encode + other.optimized.encode,
                 optimized.decode + other.optimized.decode};
    problems.insert(problems.end(), other.problems.begin(), other.problems.end());
  }
};

// Runs one coder, and notes its time and any error.
Verdict attempt(std::string_view coder, double& seconds, Result& result,
                const std::function<Bytes()>& code) {
  Verdict verdict;
  seconds = cli::cpu_seconds([&] { verdict = conformance::verdict_of(code); });
  if (verdict.error == ErrorCode::out_of_memory) throw std::bad_alloc();
  if (verdict.error) {
    seconds = 0;
    result.problems.push_back(fmt::format("the {} fails with {}", coder, verdict.describe()));
  }
  return verdict;
}

void attempt_decoding(std::string_view coder, double& seconds, Result& result, const Bytes& text,
                      const std::function<Bytes()>& decode) {
  const Verdict verdict = attempt(coder, seconds, result, decode);
  if (verdict.error || verdict.text == text) return;
  result.problems.push_back(
      fmt::format("the {} gives a wrong text from byte {}", coder,
                  std::ranges::mismatch(text, verdict.text).in1 - text.begin()));
}

// `dictionary` is the optimized engine's form of `sample`, if there is one.
Result verify(const Codec& codec, const Sample& sample, const Dictionary* dictionary,
              const Bytes& text, const Candidate& optimized) {
  Result result{.text_bytes = text.size()};
  const Bytes plain = attempt("reference encoder", result.reference.encode, result, [&] {
                        return write_bare(codec, sample, text);
                      }).text;
  const Bytes fast =
      attempt("optimized encoder", result.optimized.encode, result, [&] {
        return sample ? optimized.encode_message(*dictionary, text) : optimized.encode(codec, text);
      }).text;
  result.stream_bytes = plain.size();
  if (!result.problems.empty()) return result;
  if (plain != fast) {
    result.problems.emplace_back("the encoders give different streams");
    result.divergence = compare_streams(bare_coding(codec, sample), plain, fast,
                                        sample ? kMaxRawSize : text.size());
  }
  attempt_decoding("reference decoder", result.reference.decode, result, text, [&] {
    Bytes decoded;
    if (sample) {
      reference::decode_message({codec, *sample}, fast, text.size(), decoded);
    } else {
      reference::decode_raw(codec, fast, text.size(), decoded);
    }
    return decoded;
  });
  attempt_decoding("optimized decoder", result.optimized.decode, result, text, [&] {
    return sample ? optimized.decode_message(*dictionary, plain, text.size())
                  : optimized.decode(codec, plain, text.size());
  });
  return result;
}

std::optional<double> bits_per_byte(const Result& result) {
  if (result.text_bytes == 0) return std::nullopt;
  return 8 * static_cast<double>(result.stream_bytes) / static_cast<double>(result.text_bytes);
}

std::optional<double> speed(const Result& result, double seconds) {
  if (result.text_bytes == 0 || seconds <= 0) return std::nullopt;
  return static_cast<double>(result.text_bytes) / seconds / 1e6;
}

Json result_json(const std::string& file, const Codec& codec, const Result& result) {
  const auto number = [](std::optional<double> value) {
    return value ? Json::rounded(*value, 4) : Json();
  };
  const auto speeds = [&](Seconds seconds) {
    return Json::object({{"encode_mb_per_s", number(speed(result, seconds.encode))},
                         {"decode_mb_per_s", number(speed(result, seconds.decode))}});
  };
  return Json::object({{"file", file},
                       {"codec", codec.to_string()},
                       {"ok", result.problems.empty()},
                       {"text_bytes", result.text_bytes},
                       {"stream_bytes", result.stream_bytes},
                       {"bits_per_byte", number(bits_per_byte(result))},
                       {"reference", speeds(result.reference)},
                       {"optimized", speeds(result.optimized)},
                       {"problems", result.problems},
                       {"divergence", result.divergence ? to_json(*result.divergence) : Json()}});
}

// Prints each row as soon as it is known, since the reference is slow.
class Printer {
 public:
  explicit Printer(const std::vector<Codec>& codecs) {
    for (const Codec& codec : codecs) width_ = std::max(width_, codec.to_short_string().size());
  }

  void heading(const std::string& title, std::uint64_t size) const {
    fmt::print("{}: {}\n", title, counted(size, "byte"));
    fmt::print("  {:{}}{:>41}{:>18}\n", "", width_, "reference MB/s", "optimized MB/s");
    line({"codec", "bytes", "bits/byte", "encode", "decode", "encode", "decode", "engines"});
  }

  void row(const Codec& codec, const Result& result) const {
    const auto number = [](std::optional<double> value, int decimals) {
      return value ? fmt::format("{:.{}f}", *value, decimals) : "-";
    };
    const auto rate = [&](double seconds) {
      const std::optional<double> value = speed(result, seconds);
      return number(value, value < 10 ? 2 : 1);
    };
    line({codec.to_short_string(), std::to_string(result.stream_bytes),
          number(bits_per_byte(result), 3), rate(result.reference.encode),
          rate(result.reference.decode), rate(result.optimized.encode),
          rate(result.optimized.decode), result.problems.empty() ? "agree" : "DIFFER"});
  }

  static void problems(const Result& result) {
    for (const std::string& problem : result.problems) fmt::print("    {}\n", problem);
    if (result.divergence) fmt::print("\n{}\n", describe(*result.divergence, "optimized"));
  }

 private:
  void line(const Table::Row& cells) const {
    fmt::print("  {:{}}{:>12}{:>11}{:>10}{:>8}{:>10}{:>8}  {}\n", cells[0], width_, cells[1],
               cells[2], cells[3], cells[4], cells[5], cells[6], cells[7]);
    std::fflush(stdout);
  }

  std::size_t width_ = 5;
};

std::vector<Codec> chosen_codecs(const std::vector<std::string>& names, bool primed) {
  std::vector<Codec> chosen;
  chosen.reserve(names.size());
  for (const std::string& name : names) chosen.push_back(Codec::parse(name));
  if (!names.empty()) return chosen;
  for (const CodecInfo& info : codecs()) {
    if (!primed || can_be_primed(info)) chosen.emplace_back(info);
  }
  return chosen;
}

class Verification {
 public:
  Verification(const VerifyOptions& options, const Candidate& optimized)
      : json_(options.json),
        optimized_(optimized),
        sample_(read_sample(options.dictionary, options.files)),
        codecs_(chosen_codecs(options.codecs, sample_ != nullptr)) {
    // One for all files, so that what a message left behind in it would show in the next.
    for (const Codec& codec : codecs_) {
      if (sample_) dictionaries_.emplace_back(*sample_, codec);
    }
  }

  void add_file(const std::string& file) {
    Bytes text;
    try {
      text = read_file(file);
    } catch (const Trouble& trouble) {
      complain(trouble.what());
      unreadable_.push_back(file);
      return;
    }
    ++files_;
    if (!json_) printer_.heading(printable(file), text.size());
    for (std::size_t index = 0; index < codecs_.size(); ++index) {
      const Result result = verify(codecs_[index], sample_,
                                   sample_ ? &dictionaries_[index] : nullptr, text, optimized_);
      totals_[index].add(result);
      if (!result.problems.empty()) ++differences_;
      if (json_) {
        results_.push(result_json(file, codecs_[index], result));
      } else {
        printer_.row(codecs_[index], result);
        Printer::problems(result);
      }
    }
    if (!json_) fmt::print("\n");
  }

  Status finish() const {
    if (json_) {
      const Json report = Json::object({{"ok", differences_ == 0 && unreadable_.empty()},
                                        {"results", results_},
                                        {"unreadable", unreadable_}});
      fmt::print("{}\n", report.indented());
    } else if (files_ > 0) {
      print_summary();
    }
    if (!unreadable_.empty()) return Status::trouble;
    return differences_ == 0 ? Status::agreement : Status::difference;
  }

 private:
  void print_summary() const {
    if (files_ > 1) {
      printer_.heading(fmt::format("All {} files", files_), totals_[0].text_bytes);
      for (std::size_t index = 0; index < codecs_.size(); ++index) {
        printer_.row(codecs_[index], totals_[index]);
      }
      fmt::print("\n");
    }
    if (differences_ == 0) {
      fmt::print("The engines agree, bit for bit, on {} with {}.\n", counted(files_, "file"),
                 counted(codecs_.size(), "codec"));
    } else {
      fmt::print("The engines DIFFER in {} of {}.\n", differences_,
                 counted(files_ * codecs_.size(), "comparison"));
    }
  }

  bool json_;
  const Candidate& optimized_;
  Sample sample_;
  std::vector<Codec> codecs_;
  std::vector<Dictionary> dictionaries_;
  Printer printer_{codecs_};
  std::vector<Result> totals_ = std::vector<Result>(codecs_.size());
  Json results_ = Json::array();
  std::vector<std::string> unreadable_;
  std::size_t files_ = 0;
  std::size_t differences_ = 0;
};

}  // namespace

Status run_verify(const VerifyOptions& options, const Candidate& optimized) {
  Verification verification(options, optimized);
  for (const std::string& file : options.files) verification.add_file(file);
  return verification.finish();
}

}  // namespace pmzip::oracle
