#include "optimized/algorithms.hpp"
#include "optimized/ppmc/model.hpp"
#include "optimized/vlppm/dictionaries.hpp"

namespace pmzip::optimized {
namespace vlppm {
namespace {

using ppmc::Cursor;

// The machine of §3, with a count of letters for its state. So it branches once for each prefix,
// and finds the end of a word only if there is something to learn.
class Machine {
 public:
  Machine(const settings::Vlppm& settings, std::size_t text_size)
      : contexts_(settings.ppmc, text_size),
        dictionaries_(settings, text_size),
        prefix_(settings.prefix),
        longest_suffix_(settings.suffix) {}

  template <class Side>
  void code_text(Side& side, Checkpoints& checkpoints) {
    for (State state{.stop = prefix_}; state.cursor.position < side.text.size();
         checkpoints.pass(state.cursor.position)) {
      code_until(checkpoints.next_stop(side.text.size()), side, state);
      side.require_certain();
    }
  }

 private:
  struct State {
    Cursor cursor;
    std::size_t letters = 0;
    Head* learner = nullptr;  // The prefix whose suffix is being spelt.
    std::size_t suffix_start = 0;
    // The count of letters that needs a decision: the end of a prefix, or 0 for that of a suffix.
    std::size_t stop = 0;
  };

  template <class Side>
  void code_until(std::size_t end, Side& side, State& state) {
    auto& [cursor, letters, learner, suffix_start, stop] = state;
    while (cursor.position < end) {
      const std::uint8_t byte = contexts_.spell(side, cursor);
      letters = (letters + 1) & -std::size_t{ppmc::is_letter(byte)};
      if (letters != stop) continue;
      if (stop == 0) {
        // An encoder escapes only from a dictionary that lacks the suffix.
        dictionaries_.learn<typename Side::Scan>(*learner, side.text,
                                                 {suffix_start, cursor.position - 1 - suffix_start},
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

  // §4.2. Returns whether it was a hit.
  template <class Scan>
  bool look_up(ppmc::Encoding<Scan>& side, Head& head, Cursor& cursor) {
    const std::size_t available = std::min(side.text.size() - cursor.position, longest_suffix_ + 1);
    const Suffix suffix{cursor.position,
                        Scan::count_letters(&side.text[cursor.position], available)};
    const std::uint32_t index = dictionaries_.find<Scan>(head, side.text, suffix);
    if (side.code_option(dictionaries_.options(head), index) >= head.size) return false;
    dictionaries_.count<Scan>(head, index);
    cursor.position += suffix.length;
    cursor.history = history_at(side.text, cursor.position);
    return true;
  }

  // §4.3: reads a look-up, and appends a hit's suffix to the text.
  template <class Scan>
  bool look_up(ppmc::Decoding<Scan>& side, Head& head, Cursor& cursor) {
    const std::uint32_t index = side.code_option(dictionaries_.options(head));
    if (index >= head.size) return false;
    const Entry entry = dictionaries_.entry_at(head, index);
    if (entry.length > side.text.size() - cursor.position) side.coder.fail(ErrorCode::overshoot);
    write(entry, side.text.data(), cursor);
    dictionaries_.count<Scan>(head, index);
    return true;
  }

  static void write(Entry entry, std::uint8_t* text, Cursor& cursor) {
    if (entry.length <= Entry::kInline) [[likely]] {
      // The zeros after the letters are overwritten later, or fall in the slack.
      static_assert(Entry::kInline <= kTextSlack);
      const std::uint64_t first_highest = __builtin_bswap64(entry.content);
      const std::uint64_t bytes =
          std::endian::native == std::endian::little ? entry.content : first_highest;
      std::memcpy(text + cursor.position, &bytes, sizeof bytes);
      // Each shift is made in halves, as one by 64 is undefined.
      const std::size_t half = 4 * entry.length;
      cursor.history = cursor.history << half << half | first_highest >> (32 - half) >> (32 - half);
    } else {
      std::memcpy(text + cursor.position, text + entry.content, entry.length);
      cursor.history = ppmc::eight_bytes_at(text + entry.content + entry.length - 8);
    }
    cursor.position += entry.length;
  }

  static std::uint64_t history_at(ByteView text, std::size_t position) {
    if (position >= 8) [[likely]] {
      return ppmc::eight_bytes_at(&text[position - 8]);
    }
    std::uint64_t history = 0;
    for (const std::uint8_t byte : text.first(position)) history = history << 8 | byte;
    return history;
  }

  ppmc::ContextModel contexts_;
  Dictionaries dictionaries_;
  std::size_t prefix_;
  std::size_t longest_suffix_;
};

}  // namespace
}  // namespace vlppm

Bytes encode_vlppm(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  return ppmc::encode_with<vlppm::Machine>(settings::Vlppm(codec), text, checkpoints);
}

void decode_vlppm(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                  Checkpoints& checkpoints) {
  ppmc::decode_with<vlppm::Machine>(settings::Vlppm(codec), stream, text, checkpoints);
}

std::uint64_t vlppm_memory(const Codec& codec, std::uint64_t size) {
  const settings::Vlppm settings(codec);
  return ppmc::ContextModel::memory(settings.ppmc, size) +
         vlppm::Dictionaries::memory(settings, size);
}

}  // namespace pmzip::optimized
