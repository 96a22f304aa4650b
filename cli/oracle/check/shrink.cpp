#include "cli/oracle/check/shrink.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace pmzip::oracle {
namespace {

// Each costs the whole time limit.
constexpr int kMostHangs = 2;

std::optional<ErrorCode> error_of(const Trial& trial) {
  return trial.fault ? std::optional(trial.fault->error) : std::nullopt;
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
  Shrinker(const Subject& subject, Failure failure, std::uint64_t runs, const Progress& progress)
      : subject_(subject), best_(std::move(failure)), runs_left_(runs), progress_(progress) {}

  Failure run(const Coding& base) {
    for (std::size_t size = SIZE_MAX; material().size() < size;) {
      size = material().size();
      lower_size();
      cut_end();
      remove_pieces();
    }
    if (trial().canonical) rename_bytes();
    if (trial().canonical || base.format == Format::raw) restore_settings(base);
    return std::move(best_);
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
    std::optional<Failure> failure = subject_.judge(std::move(*candidate));
    if (failure && failure->kind == Failure::Kind::hang) ++hangs_;
    if (!failure || failure->kind != best_.kind) return false;
    best_ = std::move(*failure);
    return true;
  }

  bool attempt(Bytes bytes) { return attempt(trial().coding, std::move(bytes), trial().size); }

  void lower_size() {
    if (trial().canonical || trial().coding.format != Format::raw) return;
    lower(trial().size,
          [&](std::uint64_t size) { return attempt(trial().coding, material(), size); });
  }

  void cut_end() {
    lower(material().size(), [&](std::uint64_t size) {
      return attempt(Bytes(material().data(), material().data() + size));
    });
  }

  void remove_pieces() {
    // Without a run to pay for, a long stream's candidates could go on for hours.
    const std::size_t shortest = material().size() / 4096 + 1;
    for (std::size_t piece = material().size() / 2; piece >= shortest; piece /= 2) {
      for (std::size_t start = 0; start + piece <= material().size() && !exhausted();) {
        Bytes rest = material();
        const auto first = rest.begin() + static_cast<std::ptrdiff_t>(start);
        rest.erase(first, first + static_cast<std::ptrdiff_t>(piece));
        if (!attempt(std::move(rest))) start += piece;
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
      attempt({base.format, trial().coding.codec, base.block_size}, material(), trial().size);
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
  int hangs_ = 0;
  const Progress& progress_;
};

}  // namespace

Failure shrink(const Subject& subject, Failure failure, const Coding& base, std::uint64_t runs,
               const Progress& progress) {
  return Shrinker(subject, std::move(failure), runs, progress).run(base);
}

}  // namespace pmzip::oracle
