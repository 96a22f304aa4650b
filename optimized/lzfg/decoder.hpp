#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>

#include "optimized/lzfg/codes.hpp"
#include "optimized/lzfg/model.hpp"
#include "optimized/support/checkpoints.hpp"

namespace pmzip::optimized::lzfg {

// §4.5. May write up to 15 bytes past the phrase, where later phrases or the text's slack lie.
inline void copy_phrase(std::uint8_t* to, const std::uint8_t* from, std::size_t length) {
  std::array<std::uint8_t, 16> piece;
  // Whole pieces give the same bytes if each one's source is complete before it is read.
  if (from + std::min(length, piece.size()) <= to) [[likely]] {
    for (std::size_t i = 0; i < length; i += piece.size()) {
      std::memcpy(piece.data(), from + i, piece.size());
      std::memcpy(to + i, piece.data(), piece.size());
    }
  } else {
    for (std::size_t i = 0; i < length; ++i) to[i] = from[i];
  }
}

template <Escape Kind, class Watcher>
class Decoder {
 public:
  Decoder(const settings::Lzfg& settings, std::span<std::uint8_t> text, Watcher watcher)
      : text_(text),
        top_order_(settings.order),
        max_length_(settings.max_length),
        model_(settings, text),
        watcher_(watcher) {}

  [[gnu::flatten]] void decode(ByteView stream, Checkpoints& checkpoints) {
    BitReader bits(stream);
    if constexpr (Kind == Escape::run) {
      decode_baseline(bits, checkpoints);
    } else {
      decode_pm(bits, checkpoints);
    }
    bits.finish();
  }

 private:
  // §5.2: each place is a match, but for the root, which announces a run of literals.
  void decode_baseline(BitReader& bits, Checkpoints& checkpoints) {
    for (std::size_t p = 0; p < text_.size(); checkpoints.pass(p)) {
      for (const std::size_t stop = checkpoints.next_stop(text_.size()); p < stop;) {
        make_room(p);
        const Place place = read_place(bits, kFirstRoot);
        if (place.depth == 0) {
          p += decode_run(bits, p);
        } else {
          copy(bits, place, p);
          update(kFirstRoot, place, p);
          p += place.depth;
        }
      }
      bits.require_no_overrun();
    }
  }

  std::size_t decode_run(BitReader& bits, std::size_t begin) {
    const std::size_t length = 1 + bits.read_start_step_stop(kRunCode);
    if (length > text_.size() - begin) bits.reject(ErrorCode::overshoot);
    for (std::size_t p = begin; p < begin + length; ++p) {
      make_room(p);  // for the first literal a second time, which changes nothing
      text_[p] = static_cast<std::uint8_t>(bits.read(8));
      const Id child = model_.child(kFirstRoot, text_[p]);
      model_.update(kFirstRoot, child == kNone ? Place{kFirstRoot, 0} : Place{child, 1}, p);
      watcher_(model_, p + 1);
    }
    return length;
  }

  // §6.2: a phrase escapes to ever shorter contexts, and after the last is a literal.
  void decode_pm(BitReader& bits, Checkpoints& checkpoints) {
    std::size_t order = 0;
    for (std::size_t p = 0; p < text_.size(); checkpoints.pass(p)) {
      for (const std::size_t stop = checkpoints.next_stop(text_.size()); p < stop;) {
        make_room(p);
        std::size_t length = 0;
        while ((length = decode_at_order(bits, p, order)) == 0 && order != 0) --order;
        if (length == 0) {
          text_[p++] = static_cast<std::uint8_t>(bits.read(8));
        } else {
          p += length;
          order = order_after_match(top_order_, order, length);
        }
      }
      bits.require_no_overrun();
    }
  }

  std::size_t decode_at_order(BitReader& bits, std::size_t p, std::size_t order) {
    const Id root = model_.root_at(p, order);
    const bool free_escape = order != 0 && model_.trie(root).leaves == 0;
    const Place place = free_escape ? Place{root, 0} : read_place(bits, root);
    if (place.depth != 0) copy(bits, place, p);
    update(root, place, p);
    return place.depth;
  }

  // §4. An escape gives the root.
  Place read_place(BitReader& bits, Id root) const {
    return bits.read(1) == 0 ? read_node_place(bits, root) : read_leaf_place(bits, root);
  }

  // §4.1: the node's number, and then how far above it the match ends.
  Place read_node_place(BitReader& bits, Id root) const {
    const std::size_t nodes = model_.trie(root).nodes;
    if (Kind != Escape::node && nodes == 0) bits.reject(ErrorCode::missing_node);
    const std::size_t number =
        Kind == Escape::node ? bits.read_phased(nodes + 1) : 1 + bits.read_phased(nodes);
    if (number == 0) return {root, 0};
    const Id node = model_.node_numbered(root, static_cast<std::uint32_t>(number));
    const std::size_t depth = model_[node].depth;
    return {node, depth - bits.read_phased(depth - model_.parent_depth(node))};
  }

  // §4.2: how far the match goes along a leaf's arc, and then that leaf's rank.
  Place read_leaf_place(BitReader& bits, Id root) const {
    const std::size_t extension =
        kLeastExtension<Kind> + bits.read_start_step_stop(extension_code<Kind>(max_length_));
    if (extension == 0) return {root, 0};
    const Id leaf = read_leaf(bits, root);
    if (leaf == kNone) {
      if (extension != 1) bits.reject(ErrorCode::beyond_arc);
      return {root, 0};
    }
    const std::size_t depth = model_.parent_depth(leaf) + extension;
    if (depth > max_length_) bits.reject(ErrorCode::beyond_arc);
    return {leaf, depth};
  }

  // The escape leaf gives kNone.
  Id read_leaf(BitReader& bits, Id root) const {
    const std::size_t leaves = model_.trie(root).leaves;
    std::size_t rank = 0;
    if constexpr (Kind == Escape::leaf) {
      rank = bits.read_phased(leaves + 1);
      if (rank-- == 0) return kNone;
    } else {
      if (leaves == 0) bits.reject(ErrorCode::missing_leaf);
      rank = Kind == Escape::run ? bits.read_start_step_stop(baseline_rank_code(leaves))
                                 : bits.read_phased(leaves);
    }
    return model_.leaf_ranked(root, static_cast<std::uint32_t>(rank));
  }

  void copy(const BitReader& bits, Place place, std::size_t p) {
    if (place.depth > text_.size() - p) bits.reject(ErrorCode::overshoot);
    copy_phrase(&text_[p], &text_[model_[place.vertex].position], place.depth);
  }

  void make_room(std::size_t p) {
    model_.make_room(p);
    watcher_(model_, p);
  }

  void update(Id root, Place place, std::size_t p) {
    model_.update(root, place, p);
    watcher_(model_, p + place.depth);
  }

  std::span<std::uint8_t> text_;
  std::size_t top_order_;
  std::size_t max_length_;
  Model<Direction::decode, Kind != Escape::run> model_;
  Watcher watcher_;
};

// `text` is followed by kTextSlack bytes.
template <class Watcher>
void decode(const settings::Lzfg& settings, ByteView stream, std::span<std::uint8_t> text,
            Checkpoints& checkpoints, Watcher watcher) {
  with_escape(settings, [&]<Escape Kind>() {
    Decoder<Kind, Watcher>(settings, text, watcher).decode(stream, checkpoints);
  });
}

}  // namespace pmzip::optimized::lzfg
