#include "optimized/vlppm/dictionaries.hpp"

#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::vlppm {
namespace {

// A dictionary's blocks, the outgrown ones too, have at most 4 columns for each word it has learnt.
constexpr std::uint64_t kCellsPerWord = 24;

// A new word is spelt, and so is the byte that ends it.
std::uint64_t most_words(const settings::Vlppm& settings, std::uint64_t text_size) {
  return std::min<std::uint64_t>(settings.words, text_size / (settings.prefix + 1));
}

std::uint64_t most_cells(const settings::Vlppm& settings, std::uint64_t text_size) {
  return most_words(settings, text_size) * kCellsPerWord + ppmc::kScanSlack;
}

}  // namespace

Dictionaries::Dictionaries(const settings::Vlppm& settings, std::size_t text_size)
    : settings_(settings),
      heads_(settings.prefix,
             std::min<std::uint64_t>(most_words(settings, text_size) / 8, tuning::kFirstPrefixes)) {
  // Reserved, so that lists never move, but touched only as needed: most texts use a small part.
  cells_.reserve(most_cells(settings, text_size));
  cells_.resize(ppmc::kScanSlack);
}

std::uint64_t Dictionaries::memory(const settings::Vlppm& settings, std::uint64_t text_size) {
  return sizeof(Dictionaries) + ppmc::HeadTable::memory(most_words(settings, text_size)) +
         most_cells(settings, text_size) * 2;
}

Dictionaries::Sought Dictionaries::describe_bytewise(ByteView text, Suffix suffix) {
  const bool is_inline = suffix.length <= Entry::kInline;
  std::uint64_t letters = 0;
  for (std::size_t index = suffix.length; index-- > 0;) {
    // An odd factor loses no letter of a long suffix.
    letters = letters * (is_inline ? 256 : 257) + text[suffix.position + index];
  }
  return {is_inline ? letters : suffix.position, tag_of(letters, suffix.length)};
}

std::uint32_t Dictionaries::make_room(Head& head) {
  const std::uint32_t size = head.size;
  const List old = list_of(head);
  if (size == settings_.dictionary) {
    const std::uint16_t last_count = old.tails[size - 1];
    for (std::uint32_t index = 0; index < size; ++index) old.tails[index] -= last_count;
    head.sum -= last_count;
    return size - 1;
  }
  const std::uint32_t width = width_for(++head.size);
  if (size == 0 || width != width_for(size)) {
    head.block = used_cells_;
    used_cells_ += width * kCellsPerColumn;
    cells_.resize(used_cells_ + ppmc::kScanSlack);
    const List list = list_of(head);
    std::copy_n(old.tails, size, list.tails);
    std::copy_n(old.tags, size, list.tags);
    std::copy_n(old.contents, 4 * size, list.contents);
    list.tails[size] = 0;
  }
  return size;
}

void Dictionaries::restart() {
  heads_.clear();
  used_cells_ = 0;
  learnt_ = 0;
}

}  // namespace pmzip::optimized::vlppm
