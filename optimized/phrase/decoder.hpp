#pragma once

#include <cstdint>
#include <cstring>
#include <span>

#include "optimized/coders/ans_coder.hpp"
#include "optimized/phrase/models.hpp"
#include "optimized/phrase/vertices.hpp"

namespace pmzip::optimized::phrase {

// Decodes the rounds of one window, in passes over the lanes. Each pass fetches what the next will
// read, so the lanes wait for memory together.
template <std::uint32_t kEffort, class Kernels>
class Decoder {
 public:
  using SomeModels = Models<kEffort, Kernels>;
  using Byte = std::uint8_t;
  using Coder = ans_coder::Decoder;
  using Dictionaries = Vertices;

  struct SideLane : Lane {
    typename SomeModels::NibblePicks nibble_picks;
    typename SomeModels::MatchPicks piece_picks;
    std::uint32_t high_nibble = 0;
    std::uint32_t leaves_seen = 0;
    Vertices::Dictionary* dictionary = nullptr;
    std::uint32_t* vertex = nullptr;
    // A repeat is written here as a leaf, so that the later passes treat it like one.
    std::uint32_t own_leaf = 0;
  };
  using Lanes = LaneList<SideLane>;

  Decoder(const settings::Phrase& settings, const Sizes& sizes, SomeModels models,
          Vertices& vertices, Strips& strips, std::span<Byte> text)
      : models_(models),
        dictionary_of_(settings, sizes),
        vertices_(vertices),
        strips_(strips),
        text_(text),
        deepest_(settings.depth) {}

  void prepare(SideLane& lane) {
    lane.nibble_picks = models_.for_high_nibble(lane);
    models_.fetch(lane.nibble_picks);
  }

  // §5, from step 2 on.
  void code_round(Coder& coder, const Lanes& lanes) {
    for (SideLane* lane : lanes) {
      lane->high_nibble = models_.code(coder, lane->nibble_picks);
      lane->nibble_picks = models_.for_low_nibble(lane->nibble_picks, *lane, lane->high_nibble);
      models_.fetch(lane->nibble_picks);
    }
    Lanes matching;
    for (SideLane* lane : lanes) {
      read_literal(coder, *lane);
      matching.add_if(lane->rest() != 0, lane);
    }
    Lanes unmeasured;
    Lanes growing;
    for (SideLane* lane : matching) {
      read_class(coder, *lane);
      unmeasured.add_if(lane->kind != kNoMatch, lane);
      growing.add_if(!lane->repeats(), lane);
    }
    unmeasured.keep_if([&](SideLane& lane) { return find_source(lane); });
    for (SideLane* lane : growing) vertices_.prefetch_ends(*lane->dictionary);
    for (SideLane* lane : unmeasured) {
      const Match& match = lane->match;
      lane->piece_picks = models_.for_piece(shape_of(lane->kind, match.base, match.depth),
                                            view_of(text_, match, match.base));
      models_.fetch(lane->piece_picks);
    }
    for (SideLane* lane : unmeasured) read_length(coder, *lane);
    for (SideLane* lane : matching) finish_phrase(coder, *lane);
  }

 private:
  void read_literal(Coder& coder, SideLane& lane) {
    const std::uint32_t literal = lane.high_nibble << 4 | models_.code(coder, lane.nibble_picks);
    text_[lane.position] = static_cast<Byte>(literal);
    strips_.pass_literal(lane, literal);
    lane.dictionary = &vertices_[dictionary_of_(lane.recent)];
    prefetch(lane.dictionary);
  }

  // §7.2
  void read_class(Coder& coder, SideLane& lane) {
    const Vertices::Dictionary& dictionary = *lane.dictionary;
    lane.leaves_seen = dictionary.leaves();
    const Class chosen = kClasses[models_.code(coder, models_.for_class(lane, lane.leaves_seen))];
    lane.kind = chosen.kind;
    if (chosen.kind >= kNode) {
      const std::uint32_t count = dictionary.counts[chosen.kind - kNode];
      const std::uint32_t ranks = chosen.ranks(count);
      if (ranks == 0) {
        coder.reject(chosen.kind == kNode ? ErrorCode::missing_node : ErrorCode::missing_leaf);
      }
      const std::uint32_t rank = chosen.first_rank(count) + coder.decode_number(ranks);
      lane.vertex = vertices_.vertex(dictionary, chosen.kind, count - 1 - rank);
      prefetch(lane.vertex);
      return;
    }
    lane.vertex = &lane.own_leaf;
    if (chosen.kind == kNoMatch) {
      lane.set_no_match();
      return;
    }
    const std::uint32_t source = lane.position - lane.distances[chosen.kind - kFirstRepeat];
    if (strips_.known_at(source) == 0) coder.reject(ErrorCode::bad_index);
    lane.own_leaf = source << 8 | (kShortestRepeat - 1);
  }

  // Returns whether the length is coded.
  bool find_source(SideLane& lane) {
    Match& match = lane.match;
    Vertices::read(lane.vertex, lane.kind == kNode ? kNode : kLeaf, match);
    prefetch(text_.data() + match.source);
    prefetch(text_.data() + match.source + kChunk - 1);
    match.known = strips_.known_at(match.source);
    match.room = strips_.room_at(lane, match.source, match.known);
    match.length = match.depth;
    return (lane.kind != kNode) | (match.depth - match.base > 1);
  }

  // §8
  void read_length(Coder& coder, SideLane& lane) {
    Match& match = lane.match;
    std::uint32_t value = models_.code(coder, lane.piece_picks);
    if (value == kFullPiece) value = read_long_value(coder, match);
    const bool is_node = lane.kind == kNode;
    const std::uint32_t length = match.base + value + static_cast<std::uint32_t>(!is_node);
    if (length >= (is_node ? match.depth : UINT32_MAX)) coder.reject(ErrorCode::beyond_arc);
    match.length = length == match.base ? match.depth : length;
  }

  std::uint32_t read_long_value(Coder& coder, const Match& match) {
    std::uint32_t value = kFullPiece;
    for (std::uint32_t pieces = 1; pieces < kPieces; ++pieces) {
      const std::uint64_t view = view_of(text_, match, match.base + value);
      const std::uint32_t piece = models_.code(coder, models_.for_piece(kLaterPieceShape, view));
      value += piece;
      if (piece != kFullPiece) return value;
    }
    const std::uint32_t power = 1U << models_.code(coder, models_.for_scale());
    return value + power - 1 + coder.decode_number(power);
  }

  // §9
  void finish_phrase(Coder& coder, SideLane& lane) {
    const Match& match = lane.match;
    if (match.length > match.room) {
      coder.reject(match.length > lane.rest() ? ErrorCode::overshoot : ErrorCode::bad_length);
    }
    copy(lane);
    if (lane.may_grow(deepest_) && lane.dictionary->leaves() == lane.leaves_seen) {
      vertices_.grow(*lane.dictionary, lane.vertex, lane);
    }
    strips_.pass_match(lane);
  }

  void copy(const Lane& lane) {
    const std::uint32_t length = lane.match.length;
    // Without a match there is no source, and any text that is out of the way will do.
    const std::uint32_t source = length == 0 ? 0 : lane.match.source;
    const Byte* const from = text_.data() + source;
    Byte* const to = text_.data() + lane.position;
    // Whole chunks must neither overlap nor reach the next strip, which is another lane's.
    if (lane.position - source >= kChunk && length + kChunk <= lane.rest()) [[likely]] {
      std::uint32_t done = 0;
      do {
        std::memcpy(to + done, from + done, kChunk);
        done += kChunk;
      } while (done < length);
      return;
    }
    // A match that overlaps itself has a period, so each copy doubles what the next may take.
    for (std::uint32_t done = 0; done < length;) {
      const std::uint32_t count =
          source < lane.position ? std::min(length - done, lane.position + done - source) : length;
      std::memcpy(to + done, from, count);
      done += count;
    }
  }

  SomeModels models_;
  DictionaryHash dictionary_of_;
  Vertices& vertices_;
  Strips& strips_;
  std::span<Byte> text_;
  std::uint32_t deepest_;
};

}  // namespace pmzip::optimized::phrase
