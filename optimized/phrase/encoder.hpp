#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "optimized/coders/ans_coder.hpp"
#include "optimized/phrase/models.hpp"
#include "optimized/phrase/tries.hpp"

namespace pmzip::optimized::phrase {

// Encodes the rounds of one window. All lanes go down their tries together, a step in each pass, so
// that they wait for memory together.
template <std::uint32_t kEffort, class Kernels>
class Encoder {
 public:
  using SomeModels = Models<kEffort, Kernels>;
  using Byte = const std::uint8_t;
  using Coder = ans_coder::Encoder;
  using Dictionaries = Tries;

  struct SideLane : Lane {
    typename SomeModels::NibblePicks high_picks;
    typename SomeModels::NibblePicks low_picks;
    typename SomeModels::MatchPicks piece_picks;
    Tries::Dictionary* dictionary = nullptr;
    std::uint32_t leaves_seen = 0;
    std::uint32_t match_start = 0;
    // The arcs from the root down, as far as path[steps].
    std::uint32_t steps = 0;
    std::array<Arc*, kEndless + 1> path;
  };
  using Lanes = LaneList<SideLane>;

  Encoder(const settings::Phrase& settings, const Sizes& sizes, SomeModels models, Tries& tries,
          Strips& strips, std::span<Byte> text)
      : models_(models),
        dictionary_of_(settings, sizes),
        tries_(tries),
        strips_(strips),
        text_(text),
        deepest_(settings.depth) {}

  void prepare(SideLane& lane) {
    const std::uint32_t literal = text_[lane.position];
    lane.high_picks = models_.for_high_nibble(lane);
    lane.low_picks = models_.for_low_nibble(lane.high_picks, lane, literal >> 4);
    lane.dictionary = &tries_[dictionary_of_(lane.recent << 8 | literal)];
  }

  // §5, from step 2 on. The search starts early, since literals change no dictionary, and coding
  // them fills its waits.
  void code_round(Coder& coder, const Lanes& lanes) {
    for (SideLane* lane : lanes) {
      prefetch(lane->dictionary);
      models_.fetch(lane->high_picks);
      models_.fetch(lane->low_picks);
    }
    Lanes searching;
    for (SideLane* lane : lanes) searching.add_if(start_search(*lane), lane);
    const auto fetch_blocks = [&] {
      for (SideLane* lane : searching) tries_.prefetch_block(*lane->path[lane->steps]);
    };
    const auto descend_all = [&] {
      searching.keep_if([&](SideLane& lane) { return descend(lane); });
      fetch_blocks();
    };
    fetch_blocks();
    for (SideLane* lane : lanes) models_.code(coder, lane->high_picks, text_[lane->position] >> 4);
    descend_all();
    Lanes matching;
    for (SideLane* lane : lanes) {
      const std::uint32_t literal = text_[lane->position];
      models_.code(coder, lane->low_picks, literal & 15);
      strips_.pass_literal(*lane, literal);
      matching.add_if(lane->rest() != 0, lane);
    }
    while (searching.size() != 0) descend_all();
    for (SideLane* lane : matching) fetch_source(*lane);

    Lanes unmeasured;
    for (SideLane* lane : matching) {
      write_class(coder, *lane);
      const bool is_implied = lane->kind == kNoMatch ||
                              (lane->kind == kNode && lane->match.depth - lane->match.base == 1);
      unmeasured.add_if(!is_implied, lane);
    }
    for (SideLane* lane : unmeasured) {
      const Match& match = lane->match;
      lane->piece_picks = models_.for_piece(shape_of(lane->kind, match.base, match.depth),
                                            view_of(text_, match, match.base));
      models_.fetch(lane->piece_picks);
    }
    for (SideLane* lane : unmeasured) write_length(coder, *lane);
    for (SideLane* lane : matching) finish_phrase(*lane);
  }

 private:
  // Both return whether the search goes on. It looks only at the first byte of each arc, so it may
  // go too far. `longest_match` then compares the text once, and backs up.
  bool start_search(SideLane& lane) {
    Arc& root = lane.dictionary->root;
    lane.match_start = lane.position + 1;
    lane.steps = 0;
    lane.path[0] = &root;
    return lane.match_start < lane.end;
  }

  bool descend(SideLane& lane) {
    const Arc parent = *lane.path[lane.steps];
    const std::uint32_t place =
        tries_.template find<Kernels>(parent, text_[lane.match_start + parent.depth()]);
    const bool found = place < parent.children();
    Arc* const arc = tries_.children(parent) + (place & -static_cast<std::uint32_t>(found));
    lane.path[lane.steps + 1] = arc;
    lane.steps += static_cast<std::uint32_t>(found);
    const bool is_node = !arc->is_leaf();
    const bool has_text_left = lane.match_start + arc->depth() < lane.end;
    return found & is_node & has_text_left;
  }

  // Fetches the text that the match and the repeats will be compared with.
  void fetch_source(SideLane& lane) {
    lane.match.source = tries_.source(*lane.path[lane.steps]);
    prefetch(text_.data() + lane.match.source);
    prefetch(text_.data() + lane.match.source + kChunk - 1);
    for (const std::uint32_t distance : lane.distances) {
      prefetch(text_.data() +
               std::min<std::size_t>(lane.position - distance + kChunk - 1, text_.size()));
    }
  }

  std::uint32_t common_length(std::uint32_t source, std::uint32_t position,
                              std::uint32_t limit) const {
    const std::size_t left = text_.size() - std::max(source, position);
    std::uint32_t length = 0;
    while (length + kChunk <= left) {
      const std::uint32_t equal =
          Kernels::equal_bytes(&text_[source + length], &text_[position + length]);
      length += equal;
      if (equal < kChunk || length >= limit) return std::min(length, limit);
    }
    while (length < limit && text_[source + length] == text_[position + length]) ++length;
    return length;
  }

  void locate(const Lane& lane, Match& match) const {
    match.known = strips_.known_at(match.source);
    match.room = strips_.room_at(lane, match.source, match.known);
  }

  // §10.1, after at least one step.
  void longest_match(SideLane& lane) {
    Match& match = lane.match;
    match.depth = lane.path[lane.steps]->depth();
    match.base = lane.path[lane.steps - 1]->depth();
    locate(lane, match);
    const std::uint32_t limit = match.depth == kEndless ? UINT32_MAX : match.depth;
    match.length = common_length(match.source, lane.position, std::min(limit, match.room));
    if (match.length > match.base) return;
    while (match.length <= match.base) {
      match.depth = match.base;
      match.base = lane.path[--lane.steps - 1]->depth();
    }
    match.source = tries_.source(*lane.path[lane.steps]);
    locate(lane, match);
  }

  // §10.2. Takes a repeat, and returns true, if it is worth more than `worth`.
  bool prefer_repeat(SideLane& lane, std::uint32_t worth) {
    bool taken = false;
#pragma GCC unroll 2
    for (std::uint32_t i = 0; i < 2; ++i) {
      const std::uint32_t source = lane.position - lane.distances[i];
      if (source >= text_.size()) continue;
      // Nearly all fail at the shortest length that would do, before their room is looked up.
      const std::uint32_t least = std::max((worth + 2 * i) / 4 + 1, kShortestRepeat);
      if (least > lane.rest() || source + least > text_.size()) continue;
      if (common_length(source, lane.position, least) < least) continue;
      Match repeat{.source = source, .base = kShortestRepeat - 1, .depth = kEndless};
      locate(lane, repeat);
      if (repeat.known == 0 || repeat.room < least) continue;
      repeat.length = common_length(source, lane.position, repeat.room);
      worth = 4 * repeat.length - 2 * i;
      lane.match = repeat;
      lane.kind = static_cast<Kind>(kFirstRepeat + i);
      taken = true;
    }
    return taken;
  }

  // §7.2
  void write_class(Coder& coder, SideLane& lane) {
    const Tries::Dictionary& dictionary = *lane.dictionary;
    lane.leaves_seen = dictionary.leaves();
    const auto picks = models_.for_class(lane, lane.leaves_seen);
    if (lane.steps == 0) {
      lane.set_no_match();
      prefer_repeat(lane, 0);
      models_.code(coder, picks, lane.kind);
      return;
    }
    longest_match(lane);
    const Arc vertex = *lane.path[lane.steps];
    lane.kind = vertex.is_leaf() ? kLeaf : kNode;
    const std::uint32_t count = dictionary.counts[lane.kind - kNode];
    const std::uint32_t rank = count - 1 - vertex.number();
    const std::uint32_t number = class_of(lane.kind, rank, count);
    const std::uint32_t ranks = kClasses[number].ranks(count);
    const std::uint32_t gain = 4 * lane.match.length + 3;
    if (prefer_repeat(lane, gain - std::min(static_cast<std::uint32_t>(floor_log2(ranks)), gain))) {
      models_.code(coder, picks, lane.kind);
      return;
    }
    models_.code(coder, picks, number);
    coder.encode_number(rank - kClasses[number].first_rank(count), ranks);
  }

  // §8
  void write_length(Coder& coder, const SideLane& lane) {
    const Match& match = lane.match;
    const bool is_node = lane.kind == kNode;
    const std::uint32_t whole = is_node ? match.depth : 0;
    const std::uint32_t value =
        match.length == whole ? 0
                              : match.length - match.base - static_cast<std::uint32_t>(!is_node);
    models_.code(coder, lane.piece_picks, std::min(value, kFullPiece));
    if (value >= kFullPiece) write_long_value(coder, match, value);
  }

  void write_long_value(Coder& coder, const Match& match, std::uint32_t value) {
    for (std::uint32_t done = kFullPiece; done < kPieces * kFullPiece; done += kFullPiece) {
      const std::uint64_t view = view_of(text_, match, match.base + done);
      const std::uint32_t piece = std::min(value - done, kFullPiece);
      models_.code(coder, models_.for_piece(kLaterPieceShape, view), piece);
      if (piece != kFullPiece) return;
    }
    const std::uint32_t excess = value - kPieces * kFullPiece + 1;
    const auto scale = static_cast<std::uint32_t>(floor_log2(excess));
    models_.code(coder, models_.for_scale(), scale);
    coder.encode_number(excess - (1U << scale), 1U << scale);
  }

  // §9. The path is still good, since a dictionary's blocks move only when it gains a leaf.
  void finish_phrase(SideLane& lane) {
    if (lane.may_grow(deepest_) && lane.dictionary->leaves() == lane.leaves_seen) {
      tries_.grow(*lane.dictionary, *lane.path[lane.steps], lane, text_.data());
    }
    strips_.pass_match(lane);
  }

  SomeModels models_;
  DictionaryHash dictionary_of_;
  Tries& tries_;
  Strips& strips_;
  std::span<Byte> text_;
  std::uint32_t deepest_;
};

}  // namespace pmzip::optimized::phrase
