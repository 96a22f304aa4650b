#include "reference/phrase/rounds.hpp"

#include <algorithm>

#include "reference/phrase/rules.hpp"

namespace pmzip::reference::phrase {

Rounds::Rounds(const Settings& settings, std::size_t size, Author& author, AnsCoder& coder,
               Trace& trace)
    : settings_(settings),
      size_(size),
      author_(author),
      coder_(coder),
      trace_(trace),
      models_(settings, size, coder, trace),
      window_(settings, 0, 0),
      report_(settings, size, window_, trace) {}

// §3.1: only the models and the coder's segment carry on from one window to the next.
void Rounds::code(Bytes& text) {
  while (text.size() < size_) {
    const std::size_t size = std::min<std::size_t>(settings_.window, size_ - text.size());
    window_ = Window(settings_, text.size(), size);
    dictionaries_.clear();
    leaves_ = 0;
    report_.window(phrases_in_segment_);
    code_window(text);
  }
  if (phrases_in_segment_ > 0) coder_.end_segment(size_);
}

// §5: all lanes take a step before any takes the next.
void Rounds::code_window(Bytes& text) {
  std::vector<Lane> lanes(settings_.lanes);
  for (auto turns = start_round(lanes); !turns.empty(); turns = start_round(lanes)) {
    ++round_;
    phrases_in_segment_ += turns.size();
    for (Turn& turn : turns) code_high(turn);
    for (Turn& turn : turns) code_low(turn);
    std::erase_if(turns, [](const Turn& turn) { return turn.lane->rest() == 0; });
    for (Turn& turn : turns) code_class(turn);
    for (Turn& turn : turns) code_length(turn);
    for (const Turn& turn : turns) finish_phrase(turn);
    const ByteView gained =
        window_.whole_from(static_cast<Position>(text.size() - window_.start()));
    text.insert(text.end(), gained.begin(), gained.end());
    end_round();
  }
}

// §5, step 1: gives a turn for each lane that has text left, or can take a strip.
std::vector<Turn> Rounds::start_round(std::vector<Lane>& lanes) {
  std::vector<Turn> turns;
  for (std::size_t number = 0; number < lanes.size(); ++number) {
    Lane& lane = lanes[number];
    if (lane.rest() > 0 || window_.give_strip(lane)) {
      turns.push_back({.lane = &lane, .lane_number = number});
    }
  }
  report_.round(turns);
  return turns;
}

// §5: both limits are tested only between rounds, so several lanes can take a count past them.
void Rounds::end_round() {
  if (leaves_ >= settings_.leaves) {
    report_.emptied(leaves_);
    dictionaries_.clear();
    leaves_ = 0;
  }
  if (phrases_in_segment_ >= settings_.segment) {
    report_.full_segment(phrases_in_segment_);
    coder_.end_segment(trace_.covered());
    phrases_in_segment_ = 0;
  }
}

// §6: the byte that would have made the last match longer says more than the one before.
std::uint64_t Rounds::literal_context(const Lane& lane) const {
  return lane.prediction ? *lane.prediction : 256 + window_.recent(lane, 1);
}

// §6: the narrow models of a nibble.
std::vector<Narrow> Rounds::literal_narrows(const Lane& lane, std::uint64_t step) const {
  std::vector<Narrow> narrows;
  if (settings_.effort >= 2) narrows.push_back({0, window_.recent(lane, 2), step});
  if (settings_.effort == 3) narrows.push_back({1, window_.recent(lane, 3), step});
  return narrows;
}

// §6: step 2 of a round.
void Rounds::code_high(Turn& turn) {
  const Lane& lane = *turn.lane;
  turn.wanted_literal = author_.literal(window_, lane);
  turn.high = models_.code(Family::high, literal_context(lane), literal_narrows(lane, 0),
                           turn.wanted_literal / 16);
  report_.high(turn);
}

// §6: step 3. If the prediction has the same high nibble, its low one is all but ruled out.
void Rounds::code_low(Turn& turn) {
  Lane& lane = *turn.lane;
  std::uint64_t step = 1 + turn.high;
  if (lane.prediction && *lane.prediction / 16 == turn.high) {
    step += 16 * (1 + *lane.prediction % 16);
  }
  const int low = models_.code(Family::low, 16 * literal_context(lane) + turn.high,
                               literal_narrows(lane, step), turn.wanted_literal % 16);
  const auto literal = static_cast<std::uint8_t>(16 * turn.high + low);
  report_.literal(turn, literal);
  window_.append(lane, literal);
}

// Step 4.
void Rounds::code_class(Turn& turn) {
  // §7.1: the literal is among the bytes that select the dictionary.
  Lane& lane = *turn.lane;
  const std::uint64_t number =
      hash(window_.recent(lane, settings_.order)) >> (64 - dictionary_bits(settings_, size_));
  turn.dictionary = &dictionaries_[number];
  turn.naming = author_.match(window_, lane, *turn.dictionary);

  // §7.2: a full dictionary more often has a match, and has more classes that cover a rank.
  const int fullness = std::min(ceil_log2(turn.dictionary->leaves.size() + 1), 15);
  const std::uint64_t context = 5 * fullness + static_cast<int>(lane.kind);
  std::vector<Narrow> narrows;
  if (settings_.effort == 3) narrows.push_back({2, 256 * context + window_.recent(lane, 1)});
  turn.naming.match_class =
      models_.code(Family::match_class, context, narrows, turn.naming.match_class);
  turn.place.kind = lane.kind = kind_of(turn.naming.match_class);
  if (turn.has_match()) {
    turn.is_repeat() ? name_repeat(turn) : name_vertex(turn);
    turn.known = window_.known(turn.vertex.source);
    turn.room = window_.room(lane, turn.vertex.source);
  }
  report_.match_class(turn, number);
}

// §7.2: a repeat copies from as far away as an earlier match did.
void Rounds::name_repeat(Turn& turn) {
  const Lane& lane = *turn.lane;
  const Position source =
      lane.position -
      (turn.place.kind == Kind::first_repeat ? lane.first_distance : lane.second_distance);
  if (window_.known(source) == 0) {
    trace_.reject(source < 0                 ? kRules["phrase.repeat_before_window"]
                  : source >= window_.size() ? kRules["phrase.repeat_beyond_window"]
                                             : kRules["phrase.repeat_not_known"],
                  ErrorCode::bad_index);
  }
  turn.vertex = {.source = source, .base = 2};
}

// §7.2: the class gives a range of ranks, and the offset one of them.
void Rounds::name_vertex(Turn& turn) {
  const std::vector<Vertex>& list = turn.dictionary->list(turn.place.kind);
  const Ranks ranks(turn.naming.match_class, list.size());
  if (ranks.span == 0 && turn.place.kind == Kind::node) {
    trace_.reject(kRules["phrase.missing_node"], ErrorCode::missing_node);
  }
  if (ranks.span == 0) trace_.reject(kRules["phrase.missing_leaf"], ErrorCode::missing_leaf);
  turn.naming.offset = coder_.code_number(ranks.span, turn.naming.offset);
  turn.place.index = list.size() - 1 - (ranks.first + turn.naming.offset);
  turn.vertex = list[turn.place.index];
}

// §8: step 5.
void Rounds::code_length(Turn& turn) {
  if (!turn.has_match()) return;
  const Vertex& vertex = turn.vertex;
  const bool is_node = turn.place.kind == Kind::node;
  const Position arc = vertex.depth - vertex.base;
  const Position value = turn.naming.value = is_node && arc == 1 ? 0 : code_value(turn);
  if (!is_node) {
    turn.length = vertex.base + 1 + value;
  } else if (value < arc) {
    turn.length = value == 0 ? vertex.depth : vertex.base + value;
  } else {
    trace_.reject(value == arc ? kRules["phrase.just_beyond_arc"] : kRules["phrase.beyond_arc"],
                  ErrorCode::beyond_arc);
  }
  report_.match(turn);
}

// §8.1: up to three pieces, and then whatever exceeds them.
Position Rounds::code_value(const Turn& turn) {
  const Position wanted = turn.naming.value;
  for (Position piece = 0; piece < 3; ++piece) {
    const auto wanted_symbol = static_cast<int>(std::clamp<Position>(wanted - 15 * piece, 0, 15));
    const int symbol = code_piece(turn, piece, wanted_symbol);
    if (symbol < 15) return 15 * piece + symbol;
  }
  const Position excess = std::max<Position>(wanted - 44, 1);
  const Position least = Position{1} << models_.code(Family::scale, 0, {}, floor_log2(excess));
  return 44 + least + static_cast<Position>(coder_.code_number(least, excess % least));
}

// §8.2: matches tend to end where words do, so the models look at the bytes that are next.
int Rounds::code_piece(const Turn& turn, Position piece, int wanted) {
  const Vertex& vertex = turn.vertex;
  std::array<std::uint64_t, 8> view{};
  for (Position i = 0; i < 8; ++i) {
    const Position t = vertex.base + 15 * piece + i;
    if (t < turn.known) view[i] = window_[vertex.source + t];
  }
  report_.view(turn, piece, view);

  std::uint64_t shape = 12;
  if (piece == 0 && turn.is_repeat()) shape = static_cast<int>(turn.place.kind) - 1;
  if (piece == 0 && turn.place.kind == Kind::node) {
    shape = std::min<Position>(vertex.depth - vertex.base, 7);
  }
  if (piece == 0 && turn.place.kind == Kind::leaf) {
    shape =
        8 + (vertex.base >= 2 ? 1 : 0) + (vertex.base >= 4 ? 1 : 0) + (vertex.base >= 8 ? 1 : 0);
  }

  std::uint64_t context = shape;
  for (int i = 1; i <= 7; ++i) context = 2 * context + (view[i] >= 64 ? 1 : 0);
  std::vector<Narrow> narrows;
  if (settings_.effort == 3) {
    narrows.push_back({3, 16 * (65536 * view[0] + 256 * view[1] + view[2]) + shape});
  }
  return models_.code(Family::piece, context, narrows, wanted);
}

// Step 6.
void Rounds::finish_phrase(const Turn& turn) {
  // §9.1: one byte at a time, so that a match that overlaps its source repeats itself.
  Lane& lane = *turn.lane;
  if (turn.length > lane.rest()) {
    trace_.reject(turn.length == lane.rest() + 1 ? kRules["phrase.overshoot_by_one"]
                                                 : kRules["phrase.overshoot"],
                  ErrorCode::overshoot);
  }
  if (turn.length > turn.room) {
    trace_.reject(turn.length == turn.room + 1 ? kRules["phrase.just_past_frontier"]
                                               : kRules["phrase.past_frontier"],
                  ErrorCode::bad_length);
  }
  report_.finish(turn, turn.dictionary->grown_in == round_);
  const Position position = lane.position;
  const Position source = turn.vertex.source;
  for (Position done = 0; done < turn.length; ++done) window_.append(lane, window_[source + done]);

  grow(turn, position);

  // §9.3: the distances and the prediction, for the lane's next phrase.
  lane.prediction.reset();
  if (!turn.has_match()) return;
  if (position - source != lane.first_distance) {
    lane.second_distance = lane.first_distance;
    lane.first_distance = position - source;
  }
  if (!turn.is_cut()) lane.prediction = window_[source + turn.length];
}

// §9.2: once another lane has changed the dictionary, this lane's vertex may be out of date.
void Rounds::grow(const Turn& turn, Position position) {
  Dictionary& dictionary = *turn.dictionary;
  if (turn.is_repeat() || turn.is_cut() || turn.length > settings_.depth ||
      dictionary.grown_in == round_) {
    return;
  }
  dictionary.grow(turn.place, position, turn.length);
  dictionary.grown_in = round_;
  ++leaves_;
}

}  // namespace pmzip::reference::phrase
