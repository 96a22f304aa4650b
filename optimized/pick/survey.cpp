#include "optimized/pick/survey.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <type_traits>
#include <utility>

#include "optimized/coders/primitives.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized::pick {
namespace {

constexpr std::size_t kPrintedBytes = 32;
constexpr unsigned kExtraPrintBits = 2;

// The newest byte is the least significant.
using Queue = std::uint64_t;
using Print = std::uint32_t;

unsigned queue_bits(const settings::Pick& settings, std::uint64_t size) {
  const auto wanted = static_cast<unsigned>(std::countr_zero(std::bit_ceil(size))) + 2;
  return std::min<unsigned>(settings.bits, wanted);
}

constexpr std::uint32_t survey_hash(std::uint64_t key) {
  return static_cast<std::uint32_t>((key + 1) * 0x9E3779B97F4A7C15 >> 32);
}

// How many positions of a piece have each mark.
struct Marks {
  std::int64_t gaps = 0;
  std::int64_t digits = 0;
  std::int64_t known = 0;
  std::int64_t hits = 0;
  // The fresh ones less the stale ones.
  std::int64_t drift = 0;
  std::int64_t anchors = 0;
  std::int64_t copies = 0;

  bool are_unusual(std::int64_t size) const {
    return 64 * gaps > size || 5 * digits > 2 * size || 3 * hits > 2 * size || 8 * hits < known ||
           4 * drift > size - hits || 5 * copies > 2 * anchors;
  }
};

// Marks are counted in runs of this length. With a constant length, and counters of one byte, the
// compiler uses vectors.
constexpr std::size_t kRun = 128;

template <class Visit>
void for_each_run(std::size_t start, std::size_t end, Visit visit) {
  for (; end - start >= kRun; start += kRun) {
    visit(start, std::integral_constant<std::size_t, kRun>());
  }
  visit(start, end - start);
}

// Unlike &&, it has no branch to stand in the way of vectors.
constexpr std::uint8_t one_if(bool condition, bool other = true) {
  return static_cast<std::uint8_t>(static_cast<int>(condition) & static_cast<int>(other));
}

constexpr std::uint8_t one_if_digit(std::uint8_t byte) { return one_if(byte >= '0', byte <= '9'); }

void count_gaps_and_digits(const std::uint8_t* text, std::size_t start, std::size_t end,
                           Marks& marks) {
  // The byte before the text counts as 0, so position 0 is no gap.
  if (start == 0) marks.digits += one_if_digit(text[start++]);
  for_each_run(start, end, [&](std::size_t first, auto length) {
    std::uint8_t gaps = 0;
    std::uint8_t digits = 0;
    for (std::size_t i = 0; i < length; ++i) {
      gaps += one_if(text[first + i] < 9, text[first + i - 1] >= 9);
      digits += one_if_digit(text[first + i]);
    }
    marks.gaps += gaps;
    marks.digits += digits;
  });
}

// What the queues held at each position of a run.
struct QueueEnds {
  std::array<std::uint8_t, kRun> newest;
  std::array<std::uint8_t, kRun> oldest;
};

template <class Length>
void count_predictions(const std::uint8_t* bytes, const QueueEnds& ends, Length length,
                       Marks& marks) {
  std::uint8_t known = 0;
  std::uint8_t hits = 0;
  std::uint8_t newest_right = 0;
  std::uint8_t oldest_right = 0;
  for (std::size_t i = 0; i < length; ++i) {
    known += one_if(ends.newest[i] != 0);
    hits += one_if(bytes[i] == ends.newest[i]);
    newest_right += one_if(bytes[i] == ends.newest[i], ends.oldest[i] != 0);
    oldest_right += one_if(bytes[i] == ends.oldest[i], ends.oldest[i] != 0);
  }
  marks.known += known;
  marks.hits += hits;
  // A position where both are right is neither fresh nor stale, and cancels out.
  marks.drift += newest_right - oldest_right;
}

class Survey {
 public:
  Survey(const settings::Pick& settings, ByteView text)
      : text_(text.data()),
        bits_(queue_bits(settings, text.size())),
        last_anchor_hash_(UINT32_MAX / settings.spacing),
        queues_(std::size_t{1} << bits_),
        prints_(std::size_t{1} << (bits_ + kExtraPrintBits)) {}

  // Adds all marks but gaps and digits, for the positions from `start` to `end`. They follow those
  // of the last call.
  void visit(std::size_t start, std::size_t end, Marks& marks) {
    for_each_run(start, end, [&](std::size_t first, auto length) {
      count_predictions(text_ + first, walk(first, length, marks), length, marks);
    });
  }

 private:
  QueueEnds walk(std::size_t first, std::size_t length, Marks& marks) {
    const std::uint8_t* const bytes = text_ + first;
    const unsigned shift = 32 - bits_;
    const std::uint32_t last_anchor_hash = last_anchor_hash_;
    Queue* const queues = queues_.data();
    std::uint64_t recent = recent_;
    QueueEnds ends{};
    // Anchors are too rare to predict, so they are listed without a branch and visited afterwards.
    std::array<std::uint8_t, kRun> anchors{};
    std::size_t anchor_count = 0;
    for (std::size_t i = 0; i < length; ++i) {
      const std::uint8_t byte = bytes[i];
      Queue& queue = queues[survey_hash(recent & 0xFFFFFF) >> shift];
      const Queue before = std::exchange(queue, queue << 8 | byte);
      ends.newest[i] = static_cast<std::uint8_t>(before);
      ends.oldest[i] = static_cast<std::uint8_t>(before >> 56);
      anchors[anchor_count] = static_cast<std::uint8_t>(i);
      anchor_count += one_if(survey_hash(recent) <= last_anchor_hash);
      recent = recent << 8 | byte;
    }
    recent_ = recent;
    for (const std::uint8_t i : std::span(anchors).first(anchor_count)) {
      if (first + i >= kPrintedBytes) visit_anchor(first + i, marks);
    }
    return ends;
  }

  void visit_anchor(std::size_t position, Marks& marks) {
    Print print = 0;
    for (std::size_t word = position - kPrintedBytes; word < position; word += 8) {
      print = survey_hash(print + load_big_endian(text_ + word));
    }
    Print& kept = prints_[print >> (32 - bits_ - kExtraPrintBits)];
    ++marks.anchors;
    marks.copies += one_if(kept == print);
    kept = print;
  }

  const std::uint8_t* text_;
  unsigned bits_;
  std::uint32_t last_anchor_hash_;
  ZeroedArray<Queue> queues_;
  ZeroedArray<Print> prints_;
  std::uint64_t recent_ = 0;
};

}  // namespace

Method choose_method(const settings::Pick& settings, ByteView text, Checkpoints& checkpoints) {
  const std::uint64_t size = text.size();
  const std::uint64_t tolerated = settings.tolerance * size / 100;
  Survey survey(settings, text);
  std::uint64_t unusual = 0;
  std::uint64_t gaps = 0;
  std::uint64_t digits = 0;
  for (std::size_t start = 0; start < size; start += settings.piece) {
    const std::size_t end = start + std::min<std::size_t>(settings.piece, text.size() - start);
    // Once the rest of the text cannot turn the comparison with `tolerated`, only its gaps and
    // digits matter.
    const bool is_open = unusual <= tolerated && unusual + (size - start) > tolerated;
    Marks marks;
    for (std::size_t position = start; position < end;) {
      const std::size_t stop = std::min(position + tuning::kCheckpointInterval, end);
      count_gaps_and_digits(text.data(), position, stop, marks);
      if (is_open) survey.visit(position, stop, marks);
      checkpoints.count_preparation(stop - position);
      position = stop;
    }
    if (marks.are_unusual(static_cast<std::int64_t>(end - start))) unusual += end - start;
    gaps += marks.gaps;
    digits += marks.digits;
  }
  if (4 * gaps > size || 2 * digits > size) return Method::blend2;
  return unusual > tolerated ? Method::blend1 : Method::ppmvc;
}

std::uint64_t survey_memory(const settings::Pick& settings, std::uint64_t size) {
  const unsigned bits = queue_bits(settings, size);
  return zeroed_footprint(sizeof(Queue) << bits) +
         zeroed_footprint(sizeof(Print) << (bits + kExtraPrintBits));
}

}  // namespace pmzip::optimized::pick
