#pragma once

#include <algorithm>
#include <cstdint>

#include "optimized/algorithms.hpp"
#include "optimized/lzfg/codes.hpp"
#include "optimized/lzfg/model.hpp"
#include "optimized/support/cpu.hpp"

#if PMZIP_X86
#include <emmintrin.h>
#endif

namespace pmzip::optimized::lzfg {

// The first offset from `from` on at which `earlier` and `here` differ. The search may stop at any
// offset from `wanted` on, and reads nothing from `readable` on.
inline std::size_t first_difference(const std::uint8_t* earlier, const std::uint8_t* here,
                                    std::size_t from, std::size_t wanted, std::size_t readable) {
#if PMZIP_X86
  for (; from + sizeof(__m128i) <= readable; from += sizeof(__m128i)) {
    const __m128i equal =
        _mm_cmpeq_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(earlier + from)),
                       _mm_loadu_si128(reinterpret_cast<const __m128i*>(here + from)));
    const std::size_t agreed = __builtin_ctz(~_mm_movemask_epi8(equal));
    if (agreed < sizeof(__m128i) || from + agreed >= wanted) [[likely]] {
      return from + agreed;
    }
  }
#endif
  while (from < std::min(wanted, readable) && earlier[from] == here[from]) ++from;
  return from;
}

template <Escape Kind, class Watcher>
class Encoder {
 public:
  Encoder(const settings::Lzfg& settings, ByteView text, Watcher watcher)
      : text_(text),
        top_order_(settings.order),
        max_length_(settings.max_length),
        model_(settings, text),
        watcher_(watcher) {}

  [[gnu::flatten]] Bytes encode(Checkpoints& checkpoints) {
    Bytes stream;
    stream.reserve(kNoiseExpansion * text_.size());
    BitWriter bits(stream);
    if constexpr (Kind == Escape::run) {
      encode_baseline(bits, checkpoints);
    } else {
      encode_pm(bits, checkpoints);
    }
    bits.finish();
    return stream;
  }

 private:
  // §5.1: literals wait until a match comes or their run is full.
  void encode_baseline(BitWriter& bits, Checkpoints& checkpoints) {
    std::size_t written = 0;  // the literals from here to p wait
    for (std::size_t p = 0; p < text_.size(); checkpoints.pass(p)) {
      for (const std::size_t stop = checkpoints.next_stop(text_.size()); p < stop;) {
        make_room(p);
        const Place place = longest_match(kFirstRoot, p);
        if (place.depth >= 2) {
          if (written != p) write_run(bits, written, p);
          write_place(bits, kFirstRoot, place);
          written = p + place.depth;
        } else if (p - written == kLongestRun) {
          write_run(bits, written, p);
          written = p;
        }
        // A match of under two bytes is also the longest match of the literal alone.
        update(kFirstRoot, place, p);
        p += std::max<std::size_t>(place.depth, 1);
      }
    }
    if (written != text_.size()) write_run(bits, written, text_.size());
  }

  // §6.1: a phrase escapes to ever shorter contexts, and after the last is a literal.
  void encode_pm(BitWriter& bits, Checkpoints& checkpoints) {
    std::size_t order = 0;
    for (std::size_t p = 0; p < text_.size(); checkpoints.pass(p)) {
      for (const std::size_t stop = checkpoints.next_stop(text_.size()); p < stop;) {
        make_room(p);
        std::size_t length = 0;
        while ((length = encode_at_order(bits, p, order)) == 0 && order != 0) --order;
        if (length == 0) {
          bits.write(text_[p++], 8);
        } else {
          p += length;
          order = order_after_match(top_order_, order, length);
        }
      }
    }
  }

  std::size_t encode_at_order(BitWriter& bits, std::size_t p, std::size_t order) {
    const Id root = model_.root_at(p, order);
    const Place place = longest_match(root, p);
    if (place.depth != 0) {
      write_place(bits, root, place);
    } else if (order == 0 || model_.trie(root).leaves != 0) {
      write_escape(bits, model_.trie(root));
    }
    update(root, place, p);
    return place.depth;
  }

  // §2.2: the deepest place in the trie that spells the text from `p` on.
  Place longest_match(Id root, std::size_t p) const {
    const std::uint8_t* const here = &text_[p];
    const std::size_t rest = text_.size() - p;
    for (Place place{root, 0};;) {
      const Id child = model_.child(place.vertex, here[place.depth]);
      if (child == kNone) return place;
      const std::size_t depth = model_[child].depth;
      const std::size_t agreed =
          first_difference(&text_[model_[child].position], here, place.depth + 1, depth, rest);
      if (agreed < depth) return {child, agreed};
      // The next step starts from `depth`, and so need not wait for the comparison.
      place = {child, depth};
      if (depth == std::min(rest, max_length_)) return place;
    }
  }

  void write_place(BitWriter& bits, Id root, Place place) const {
    const Trie& trie = model_.trie(root);
    const Vertex& vertex = model_[place.vertex];
    const std::size_t parent_depth = model_.parent_depth(place.vertex);
    if (model_.is_leaf(place.vertex)) {
      write_extension(bits, place.depth - parent_depth);
      write_rank(bits, model_.rank_of(root, place.vertex), trie.leaves);
    } else {
      constexpr std::size_t kLeastNumber = Kind == Escape::node ? 0 : 1;
      write_node(bits, vertex.number - kLeastNumber, trie.nodes + 1 - kLeastNumber);
      bits.write_phased(vertex.depth - place.depth, vertex.depth - parent_depth);
    }
  }

  // §4.1, with the flag.
  static void write_node(BitWriter& bits, std::size_t value, std::size_t count) {
    const BitField codeword = primitives::phased_codeword(value, count, ceil_log2(count));
    bits.write(codeword.value, 1 + codeword.width);
  }

  // §4.2, with the flag.
  void write_extension(BitWriter& bits, std::size_t extension) const {
    bits.write(1, 1);
    bits.write_start_step_stop(extension - kLeastExtension<Kind>,
                               extension_code<Kind>(max_length_));
  }

  static void write_rank(BitWriter& bits, std::size_t rank, std::size_t leaves) {
    if constexpr (Kind == Escape::run) {
      bits.write_start_step_stop(rank, baseline_rank_code(leaves));
    } else {
      constexpr std::size_t kEscapeLeaves = Kind == Escape::leaf ? 1 : 0;
      bits.write_phased(rank + kEscapeLeaves, leaves + kEscapeLeaves);
    }
  }

  // §4.3: says that the trie lacks the phrase.
  void write_escape(BitWriter& bits, const Trie& trie) const {
    if constexpr (Kind == Escape::node) {
      write_node(bits, 0, trie.nodes + 1);
    } else {
      write_extension(bits, 1);
      bits.write_phased(0, trie.leaves + 1);
    }
  }

  // §4.4: the baseline's escape, the run's length, and then its literals.
  void write_run(BitWriter& bits, std::size_t begin, std::size_t end) const {
    write_extension(bits, 0);
    bits.write_start_step_stop(end - begin - 1, kRunCode);
    for (std::size_t p = begin; p < end; ++p) bits.write(text_[p], 8);
  }

  void make_room(std::size_t p) {
    model_.make_room(p);
    watcher_(model_, text_.size());
  }

  void update(Id root, Place place, std::size_t p) {
    model_.update(root, place, p);
    watcher_(model_, text_.size());
  }

  ByteView text_;
  std::size_t top_order_;
  std::size_t max_length_;
  Model<Direction::encode, Kind != Escape::run> model_;
  Watcher watcher_;
};

template <class Watcher>
Bytes encode(const settings::Lzfg& settings, ByteView text, Checkpoints& checkpoints,
             Watcher watcher) {
  return with_escape(settings, [&]<Escape Kind>() {
    return Encoder<Kind, Watcher>(settings, text, watcher).encode(checkpoints);
  });
}

}  // namespace pmzip::optimized::lzfg
