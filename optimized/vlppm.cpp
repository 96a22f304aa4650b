#include "algorithms.hpp"
#include "ppmc_model.hpp"
#include "vlppm_dictionaries.hpp"

namespace pmzip::optimized {
namespace vlppm {
namespace {

using ppmc::Cursor;

// The machine of §3, with a count of letters for its state. So it branches once for each prefix,
// and finds the end of a word only if there is something to learn.
class WordModel {
 public:
  WordModel(const settings::Vlppm& settings, std::size_t text_size)
      : contexts_(settings.ppmc, text_size),
        dictionaries_(settings, text_size),
        prefix_(settings.prefix),
        longest_suffix_(settings.suffix) {}

  template <class Side>
  void code_text(Side& side) {
    Cursor cursor;
    std::size_t letters = 0;
    Head* learner = nullptr;  // The prefix whose suffix is being spelt.
    std::size_t suffix_start = 0;
    // The count at which to stop and think: the end of a prefix, or 0 for the end of a suffix.
    std::size_t stop = prefix_;
    while (cursor.position < side.text.size()) {
      const std::uint8_t byte = contexts_.spell(side, cursor);
      letters = (letters + 1) & -std::size_t{ppmc::is_letter(byte)};
      if (letters != stop) continue;
      if (stop == 0) {
        // An encoder escapes only from a dictionary that lacks the suffix.
        dictionaries_.learn<typename Side::Scan>(
            *learner, side.text, {suffix_start, cursor.position - 1 - suffix_start},
            !Side::kKnowsText);
        stop = prefix_;
        continue;
      }
      Head& head = dictionaries_.head_for(cursor.history);
      if (Dictionaries::is_blacklisted(head) || cursor.position == side.text.size()) continue;
      if (head.size != 0 && look_up(side, head, cursor)) {
        letters = 0;
      } else {
        learner = &head;
        suffix_start = cursor.position;
        stop = 0;
      }
    }
  }

 private:
  // §4.2. Returns whether it was a hit.
  template <class Scan>
  bool look_up(ppmc::Encoding<Scan>& side, Head& head, Cursor& cursor) {
    const std::size_t available = std::min(side.text.size() - cursor.position, longest_suffix_ + 1);
    const Suffix suffix{cursor.position, Scan::count_letters(&side.text[cursor.position], available)};
    const std::uint32_t index = dictionaries_.find<Scan>(head, side.text, suffix);
    if (side.code_option(dictionaries_.options(head), index) >= head.size) return false;
    dictionaries_.count<Scan>(head, index);
    step_over(side.text, suffix, cursor);
    return true;
  }

  // §4.3
  template <class Scan>
  bool look_up(ppmc::Decoding<Scan>& side, Head& head, Cursor& cursor) {
    const std::uint32_t index = side.code_option(dictionaries_.options(head));
    if (index >= head.size) return false;
    const Suffix suffix = dictionaries_.suffix_at(head, index);
    if (suffix.length > side.text.size() - cursor.position) side.coder.fail(ErrorCode::overshoot);
    std::uint8_t* const to = side.text.data() + cursor.position;
    step_over(side.text, suffix, cursor);
    copy_letters(side.text.data() + suffix.position, suffix.length, to);
    dictionaries_.count<Scan>(head, index);
    return true;
  }

  // The letters end before `to`. What is copied beyond them is overwritten later, or is in the slack.
  static void copy_letters(const std::uint8_t* from, std::size_t length, std::uint8_t* to) {
    constexpr std::size_t kPiece = 16;
    static_assert(kPiece <= kTextSlack);
    std::size_t done = 0;
    do {
      std::array<std::uint8_t, kPiece> piece;
      std::memcpy(piece.data(), from + done, kPiece);
      std::memcpy(to + done, piece.data(), kPiece);
    } while ((done += kPiece) < length);
  }

  // Moves the cursor as if the letters of `suffix` had been spelt.
  static void step_over(ByteView text, Suffix suffix, Cursor& cursor) {
    const std::size_t end = suffix.position + suffix.length;
    cursor.position += suffix.length;
    if (end < 8) [[unlikely]] {
      for (const std::uint8_t letter : text.subspan(suffix.position, suffix.length)) {
        cursor.history = cursor.history << 8 | letter;
      }
      return;
    }
    // Two shifts, as one by 64 is undefined.
    const std::size_t half = 4 * std::min<std::size_t>(suffix.length, 8);
    const std::uint64_t fresh = ppmc::eight_bytes_at(&text[end - 8]) & ~(UINT64_MAX << half << half);
    cursor.history = cursor.history << half << half | fresh;
  }

  ppmc::ContextModel contexts_;
  Dictionaries dictionaries_;
  std::size_t prefix_;
  std::size_t longest_suffix_;
};

}  // namespace
}  // namespace vlppm

Bytes encode_vlppm(const Codec& codec, ByteView text) {
  return ppmc::encode_with<vlppm::WordModel>(settings::Vlppm(codec), text);
}

void decode_vlppm(const Codec& codec, ByteView stream, std::span<std::uint8_t> text) {
  ppmc::decode_with<vlppm::WordModel>(settings::Vlppm(codec), stream, text);
}

std::uint64_t vlppm_memory(const Codec& codec, std::uint64_t size) {
  const settings::Vlppm settings(codec);
  return ppmc::ContextModel::memory(settings.ppmc, size) +
         vlppm::Dictionaries::memory(settings, size);
}

}  // namespace pmzip::optimized
