#include "cli/oracle/check/failure/shrink.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>

namespace pmzip::oracle {
namespace {

// Each costs the whole time limit.
constexpr int kMostHangs = 2;
// A long text is there to fill a model, so little of it can go, and each try is slow.
constexpr std::uint64_t kLongInput = 8 * kKiB;

std::optional<ErrorCode> error_of(const Trial& trial) {
  return trial.fault ? std::optional(trial.fault->error) : std::nullopt;
}

// Once a decoder has gone astray, chance decides whether it ends in a wrong text or an error.
bool is_alike(Failure::Kind one, Failure::Kind other) {
  const auto is_astray = [](Failure::Kind kind) {
    return kind == Failure::Kind::wrong_text || kind == Failure::Kind::refused_good_input;
  };
  return one == other || (is_astray(one) && is_astray(other));
}

// Looks below `failing` for a low value that `fails`. It starts from 0, since short inputs run
// quickly and an input that passes never waits for the time limit.
void lower(std::uint64_t failing, const std::function<bool(std::uint64_t)>& fails) {
  std::uint64_t untried = 0;
  for (std::uint64_t value = 0; value < failing; value = std::max<std::uint64_t>(2 * value, 1)) {
    if (fails(value)) {
      failing = value;
    } else {
      untried = value + 1;
    }
  }
  while (untried < failing) {
    const std::uint64_t middle = untried + (failing - untried) / 2;
    if (fails(middle)) {
      failing = middle;
    } else {
      untried = middle + 1;
    }
  }
}

class Shrinker {
 public:
  Shrinker(const Subject& subject, Failure failure, std::uint64_t runs, const Progress& progress,
           const OnRun& on_run)
      : subject_(subject),
        best_(std::move(failure)),
        runs_left_(runs),
        bytes_left_(std::min(runs, kGiB) * 2 * kKiB),
        progress_(progress),
        on_run_(on_run) {}

  Shrunk run(const Coding& base, std::optional<std::uint64_t> offset) {
    const bool is_cut = offset && cut_after(*offset);
    for (std::size_t size = SIZE_MAX; material().size() < size;) {
      size = material().size();
      lower_size();
      if (!is_cut || size <= kLongInput) cut_end();
      const std::size_t cut_size = material().size();
      remove_pieces();
      if (material().size() == cut_size && cut_size > kLongInput) break;
    }
    shrink_sample();
    if (trial().canonical) rename_bytes();
    if (trial().canonical || base.format == Format::raw) restore_settings(base);
    const bool is_shortest = trial().canonical && passes_shorter_;
    return {std::move(best_), is_shortest};
  }

 private:
  const Trial& trial() const { return best_.trial; }
  // A canonical stream is made anew from a shorter text; any other is shortened as it is.
  const Bytes& material() const { return trial().canonical ? trial().text : trial().stream; }
  bool exhausted() const { return runs_left_ == 0 || hangs_ == kMostHangs; }

  bool attempt(const Coding& coding, Bytes bytes, std::uint64_t size) {
    if (exhausted()) return false;
    std::optional<Trial> candidate = trial().canonical
                                         ? Trial::of_text(subject_.role, coding, std::move(bytes))
                                         : Trial::of_stream(coding, std::move(bytes), size);
    if (!candidate || error_of(*candidate) != error_of(trial())) return false;
    candidate->origin = trial().origin;
    --runs_left_;
    progress_.show("Shrinking a failure: " + counted(trial().input().size(), "byte"));
    std::optional<Failure> failure = subject_.judge(*candidate);
    on_run_(*candidate, failure);
    if (failure && failure->kind == Failure::Kind::hang) ++hangs_;
    if (!failure || !is_alike(failure->kind, best_.kind)) return false;
    if (failure->trial.size != trial().size) passes_shorter_ = false;
    best_ = std::move(*failure);
    return true;
  }

  bool attempt(Bytes bytes) { return attempt(trial().coding, std::move(bytes), trial().size); }

  void lower_size() {
    if (trial().canonical || trial().coding.format != Format::raw) return;
    lower(trial().size,
          [&](std::uint64_t size) { return attempt(trial().coding, material(), size); });
  }

  bool keep_start(std::uint64_t size) {
    return attempt(Bytes(material().data(), material().data() + size));
  }

  bool cut_after(std::uint64_t offset) {
    constexpr std::array<std::uint64_t, 4> kMargins{1, 4, 64, 2048};
    return trial().canonical && std::ranges::any_of(kMargins, [&](std::uint64_t margin) {
             return offset + margin >= material().size() || keep_start(offset + margin);
           });
  }

  void cut_end() {
    lower(material().size(), [&](std::uint64_t size) { return keep_start(size); });
    passes_shorter_ = !exhausted();
  }

  void remove_pieces() {
    // Without a run to pay for, a long stream's candidates could go on for hours.
    const std::size_t shortest = material().size() / 4096 + 1;
    for (std::size_t piece = material().size() / 2; piece >= shortest; piece /= 2) {
      for (std::size_t start = 0; start + piece <= material().size() && !exhausted();) {
        if (material().size() > bytes_left_) return;
        bytes_left_ -= material().size();
        Bytes rest = material();
        const auto first = rest.begin() + static_cast<std::ptrdiff_t>(start);
        rest.erase(first, first + static_cast<std::ptrdiff_t>(piece));
        if (!attempt(std::move(rest))) start += piece;
      }
    }
  }

  // Either end of a sample may be what matters. Then it is thinned out within.
  void shrink_sample() {
    if (!trial().canonical || !trial().coding.sample || !subject_.command.has("{dictionary}"))
      return;
    const auto size = [&] { return trial().coding.sample->size(); };
    const auto without = [&](std::size_t start, std::size_t count) {
      Bytes rest = *trial().coding.sample;
      const auto first = rest.begin() + static_cast<std::ptrdiff_t>(start);
      rest.erase(first, first + static_cast<std::ptrdiff_t>(count));
      Coding coding = trial().coding;
      coding.sample = share_sample(rest);
      return attempt(coding, material(), trial().size);
    };
    lower(size(), [&](std::uint64_t kept) { return without(0, size() - kept); });
    lower(size(), [&](std::uint64_t kept) { return without(kept, size() - kept); });
    for (std::size_t piece = size() / 2; piece > size() / 32 && size() <= kLongInput; piece /= 2) {
      for (std::size_t start = 0; start + piece <= size() && !exhausted();) {
        if (!without(start, piece)) start += piece;
      }
    }
  }

  // Letters are easier to read than arbitrary bytes.
  void rename_bytes() {
    std::map<std::uint8_t, std::uint8_t> names;
    Bytes renamed = material();
    for (std::uint8_t& byte : renamed) {
      byte = names.try_emplace(byte, static_cast<std::uint8_t>('a' + names.size())).first->second;
    }
    if (names.size() <= 26 && renamed != material()) attempt(std::move(renamed));
  }

  // What then still differs from `base` is part of the cause.
  void restore_settings(const Coding& base) {
    if (trial().coding.block_size != base.block_size) {
      Coding coding = trial().coding;
      coding.block_size = base.block_size;
      attempt(coding, material(), trial().size);
    }
    for (std::size_t index = 0; index < base.codec.values().size(); ++index) {
      Coding coding = trial().coding;
      std::vector<std::uint64_t> values(coding.codec.values().begin(), coding.codec.values().end());
      if (values[index] == base.codec.values()[index]) continue;
      values[index] = base.codec.values()[index];
      coding.codec = Codec(base.codec.info(), values);
      attempt(coding, material(), trial().size);
    }
  }

  const Subject& subject_;
  Failure best_;
  std::uint64_t runs_left_;
  // For removing pieces.
  std::uint64_t bytes_left_;
  int hangs_ = 0;
  bool passes_shorter_ = false;
  const Progress& progress_;
  const OnRun& on_run_;
};

}  // namespace

Shrunk shrink(const Subject& subject, Failure failure, std::optional<std::uint64_t> offset,
              const Coding& base, std::uint64_t runs, const Progress& progress,
              const OnRun& on_run) {
  return Shrinker(subject, std::move(failure), runs, progress, on_run).run(base, offset);
}

}  // namespace pmzip::oracle
