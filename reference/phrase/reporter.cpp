#include "reference/phrase/reporter.hpp"

#include <algorithm>
#include <bit>

#include "reference/phrase/rules.hpp"

namespace pmzip::reference::phrase {
namespace {

const Rule& rule_of_class(int match_class) {
  static constexpr std::array kOfClass{
      &kRules["phrase.no_match"], &kRules["phrase.first_repeat"], &kRules["phrase.second_repeat"],
      &kRules["phrase.class_3"],  &kRules["phrase.class_4"],      &kRules["phrase.class_5"],
      &kRules["phrase.class_6"],  &kRules["phrase.class_7"],      &kRules["phrase.class_8"],
      &kRules["phrase.class_9"],  &kRules["phrase.class_10"],     &kRules["phrase.class_11"],
      &kRules["phrase.class_12"], &kRules["phrase.class_13"],     &kRules["phrase.class_14"],
      &kRules["phrase.class_15"],
  };
  return *kOfClass[match_class];
}

std::string_view word_for(Kind kind) {
  constexpr std::array<std::string_view, 5> kWords{"none", "repeat", "repeat", "node", "leaf"};
  return kWords[static_cast<int>(kind)];
}

}  // namespace

void Reporter::tables() const {
  const auto bits = static_cast<int>(settings_.tables);
  const std::uint64_t most = std::min<std::uint64_t>({size_, settings_.window, settings_.leaves});
  if (ceil_log2(most) > bits) {
    trace_.apply(kRules["phrase.tables_by_setting"]);
  } else if (ceil_log2(most) < bits && most > 16) {
    const bool is_by_size = ceil_log2(size_) == ceil_log2(most);
    trace_.apply_if(is_by_size && std::has_single_bit(size_), kRules["phrase.size_at_power"]);
    trace_.apply_if(is_by_size && std::has_single_bit(size_ - 1), kRules["phrase.size_past_power"]);
    trace_.apply_if(!is_by_size && ceil_log2(settings_.leaves) > ceil_log2(most),
                    kRules["phrase.tables_by_window"]);
    trace_.apply_if(!is_by_size && ceil_log2(settings_.window) > ceil_log2(most),
                    kRules["phrase.tables_by_leaves"]);
  }
  trace_.apply_if(most == 1 && size_ > 1, kRules["phrase.least_tables"]);
}

void Reporter::window(std::size_t phrases_in_segment) {
  was_emptied_ = false;
  if (window_.start() == 0) return tables();
  trace_.apply(kRules["phrase.new_window"], {{"start", window_.start()}, {"size", window_.size()}});
  trace_.apply_if(phrases_in_segment > 0, kRules["phrase.segment_spans_windows"]);
  trace_.apply_if(settings_.window % std::bit_floor(settings_.strip) != 0,
                  kRules["phrase.window_cut_strip"]);
}

void Reporter::round(const std::vector<Turn>& turns) const {
  if (turns.empty() || !trace_.reports_rules()) return;
  trace_.apply_if(turns.size() > 1, kRules["phrase.several_lanes"]);
  trace_.apply_if(turns.size() == 32, kRules["phrase.most_lanes"]);
  trace_.apply_if(turns.back().lane_number >= turns.size(), kRules["phrase.idle_lane"]);
  const Position strip = std::bit_floor(settings_.strip);
  for (const Turn& turn : turns) {
    const Lane& lane = *turn.lane;
    if (lane.position != lane.strip_start || lane.position == 0) continue;
    trace_.apply_if(!std::has_single_bit(settings_.strip), kRules["phrase.strip_rounded"]);
    if (lane.position / strip < settings_.lanes) continue;
    trace_.apply(kRules["phrase.next_strip"]);
    trace_.apply_if(lane.kind != Kind::none, kRules["phrase.kind_outlasts_strip"]);
    trace_.apply_if(lane.position / strip % settings_.lanes != Position(turn.lane_number),
                    kRules["phrase.lane_overtakes"]);
  }
}

void Reporter::emptied(std::size_t leaves) {
  was_emptied_ = true;
  trace_.apply(kRules["phrase.emptied"], {{"leaves", leaves}});
  trace_.apply_if(leaves > settings_.leaves, kRules["phrase.leaves_exceeded"]);
}

void Reporter::full_segment(std::size_t phrases) const {
  trace_.apply(kRules["phrase.full_segment"]);
  trace_.apply_if(phrases > settings_.segment, kRules["phrase.segment_exceeded"]);
  trace_.apply_if(trace_.covered() == size_, kRules["phrase.full_last_segment"]);
}

void Reporter::high(const Turn& turn) {
  const Lane& lane = *turn.lane;
  trace_.apply(!lane.prediction                     ? kRules["phrase.no_prediction"]
               : *lane.prediction / 16 == turn.high ? kRules["phrase.predicted_high"]
                                                    : kRules["phrase.other_high"]);
  trace_.apply_if(lane.prediction >= 128, kRules["phrase.high_prediction"]);
  trace_.apply_if(lane.position == lane.strip_start && offset_of(turn) > 0,
                  kRules["phrase.context_before_strip"]);
  trace_.step(
      {.section = "phrase 6", .choice = "high", .offset = offset_of(turn), .source = "literal"},
      {{"lane", turn.lane_number}, {"nibble", turn.high}});
}

void Reporter::literal(const Turn& turn, std::uint8_t byte) {
  trace_.apply_if(byte >= 128, kRules["phrase.high_literal"]);
  trace_.apply_if(turn.lane->prediction == byte, kRules["phrase.literal_as_predicted"]);
  trace_.apply_if(turn.lane->rest() == 1, kRules["phrase.literal_ends_strip"]);
  trace_.step({.section = "phrase 6", .choice = "literal", .offset = offset_of(turn), .length = 1},
              {{"lane", turn.lane_number}, {"byte", byte}});
}

void Reporter::match_class(const Turn& turn, std::uint64_t dictionary) {
  const std::size_t leaves = turn.dictionary->leaves.size();
  trace_.apply(rule_of_class(turn.naming.match_class));
  trace_.apply_if(leaves >= 16384 && leaves < 32768, kRules["phrase.greatest_fullness"]);
  trace_.apply_if(leaves >= 32768, kRules["phrase.fullness_capped"]);
  const bool has_vertex = turn.has_match() && !turn.is_repeat();
  trace_.apply_if(has_vertex && was_emptied_, kRules["phrase.match_after_emptying"]);
  trace_.apply_if(has_vertex && window_.start() > 0, kRules["phrase.match_in_later_window"]);
  if (turn.is_repeat()) {
    const Lane& lane = *turn.lane;
    trace_.apply_if(turn.vertex.source > lane.position, kRules["phrase.negative_distance"]);
    trace_.apply_if(turn.known == 1, kRules["phrase.repeat_just_known"]);
    trace_.apply_if(turn.vertex.source == 0, kRules["phrase.repeat_from_start"]);
    trace_.apply_if(lane.position == lane.strip_start + 1 && lane.first_distance > 2,
                    kRules["phrase.distance_outlasts_strip"]);
    trace_.apply_if(lane.first_distance == 1 && lane.second_distance == 2 &&
                        turn.place.kind == Kind::second_repeat,
                    kRules["phrase.starting_distance"]);
  }
  trace_.step({.section = "phrase 7.2",
               .choice = word_for(turn.place.kind),
               .offset = offset_of(turn),
               .source = "class"},
              {{"lane", turn.lane_number},
               {"dictionary", dictionary},
               {"nodes", turn.dictionary->nodes.size()},
               {"leaves", leaves},
               {"class", turn.naming.match_class},
               {"offset", turn.naming.offset}});
}

void Reporter::view(const Turn& turn, Position piece,
                    const std::array<std::uint64_t, 8>& bytes) const {
  if (!trace_.reports_rules()) return;
  const Position seen = turn.known - turn.vertex.base - 15 * piece;
  trace_.apply_if(seen <= 0, kRules["phrase.blind_view"]);
  trace_.apply_if(seen == 7, kRules["phrase.view_just_cut"]);
  trace_.apply_if(seen == 8, kRules["phrase.view_just_whole"]);
  trace_.apply_if(std::count(bytes.begin() + 1, bytes.end(), 63) > 0, kRules["phrase.view_of_63"]);
  trace_.apply_if(std::count(bytes.begin() + 1, bytes.end(), 64) > 0, kRules["phrase.view_of_64"]);
  trace_.apply_if(std::ranges::max(bytes) >= 128, kRules["phrase.view_of_high_byte"]);
}

void Reporter::value(const Turn& turn) const {
  const Vertex& vertex = turn.vertex;
  if (turn.place.kind == Kind::node) {
    const Position arc = vertex.depth - vertex.base;
    trace_.apply(arc == 1                      ? kRules["phrase.implied_length"]
                 : turn.length == vertex.depth ? kRules["phrase.whole_arc"]
                                               : kRules["phrase.part_of_arc"]);
    trace_.apply_if(turn.length + 1 == vertex.depth, kRules["phrase.nearly_whole_arc"]);
    trace_.apply_if(arc == 6, kRules["phrase.arc_of_6"]);
    trace_.apply_if(arc == 7, kRules["phrase.arc_of_7"]);
    trace_.apply_if(arc > 7, kRules["phrase.long_arc"]);
    trace_.apply_if(turn.naming.value >= 45, kRules["phrase.excess_in_arc"]);
  }
  if (turn.place.kind == Kind::leaf) {
    trace_.apply_if(vertex.base == 1, kRules["phrase.base_of_1"]);
    trace_.apply_if(vertex.base == 2, kRules["phrase.base_of_2"]);
    trace_.apply_if(vertex.base == 3, kRules["phrase.base_of_3"]);
    trace_.apply_if(vertex.base == 4, kRules["phrase.base_of_4"]);
    trace_.apply_if(vertex.base == 7, kRules["phrase.base_of_7"]);
    trace_.apply_if(vertex.base == 8, kRules["phrase.base_of_8"]);
    trace_.apply_if(vertex.base == 254, kRules["phrase.greatest_base"]);
  }
  trace_.apply_if(turn.is_repeat() && turn.length == 3, kRules["phrase.shortest_repeat"]);
  trace_.apply_if(turn.naming.value == 14, kRules["phrase.value_of_14"]);
  trace_.apply_if(turn.naming.value == 15, kRules["phrase.value_of_15"]);
  trace_.apply_if(turn.naming.value == 29, kRules["phrase.value_of_29"]);
  trace_.apply_if(turn.naming.value == 30, kRules["phrase.value_of_30"]);
  trace_.apply_if(turn.naming.value == 44, kRules["phrase.value_of_44"]);
  trace_.apply_if(turn.naming.value == 45, kRules["phrase.value_of_45"]);
  trace_.apply_if(turn.naming.value >= 44 + 256, kRules["phrase.wide_excess"]);
  trace_.apply_if(turn.naming.value >= 44 + 32768, kRules["phrase.greatest_scale"]);
}

// A match that step 6 will reject covers no text.
void Reporter::match(const Turn& turn) {
  const bool is_valid = turn.length <= turn.room;
  if (is_valid) value(turn);
  trace_.step({.section = "phrase 8",
               .choice = "match",
               .offset = offset_of(turn),
               .length = static_cast<std::uint64_t>(is_valid ? turn.length : 0),
               .source = "length"},
              {{"lane", turn.lane_number},
               {"from", window_.start() + turn.vertex.source},
               {"base", turn.vertex.base},
               {"value", turn.naming.value}});
}

void Reporter::growth(const Turn& turn, bool has_grown) const {
  if (turn.is_repeat() || turn.is_cut()) return;
  const Position depth = settings_.depth;
  if (has_grown) return trace_.apply_if(turn.length <= depth, kRules["phrase.grown_already"]);
  trace_.apply_if(turn.length == depth, kRules["phrase.at_depth"]);
  trace_.apply_if(turn.length == depth + 1, kRules["phrase.past_depth"]);
  if (turn.length > depth) return;
  trace_.apply(!turn.has_match()                  ? kRules["phrase.leaf_at_root"]
               : turn.place.kind == Kind::leaf    ? kRules["phrase.split_leaf"]
               : turn.length == turn.vertex.depth ? kRules["phrase.source_moves"]
                                                  : kRules["phrase.split_node"]);
}

void Reporter::finish(const Turn& turn, bool has_grown) const {
  if (!trace_.reports_rules()) return;
  growth(turn, has_grown);
  if (!turn.has_match()) return;
  const Lane& lane = *turn.lane;
  const Position source = turn.vertex.source;
  const Position distance = lane.position - source;
  trace_.apply_if(distance > 0 && distance < turn.length, kRules["phrase.overlap"]);
  trace_.apply_if(distance < 0, kRules["phrase.from_later_strip"]);
  trace_.apply_if(distance >= 65536, kRules["phrase.far_source"]);
  trace_.apply_if(distance == turn.length && !turn.is_cut(), kRules["phrase.predicts_own_byte"]);
  if (turn.is_cut()) {
    trace_.apply(turn.length == lane.rest()                 ? kRules["phrase.cut_by_rest"]
                 : window_.ends_strip(source + turn.length) ? kRules["phrase.cut_by_strip"]
                                                            : kRules["phrase.cut_by_frontier"]);
    trace_.apply_if(turn.length < lane.rest() && window_.known(source) > turn.known,
                    kRules["phrase.frontier_has_moved"]);
  }
  if (turn.is_repeat()) return;
  trace_.apply_if(distance == lane.first_distance, kRules["phrase.vertex_at_first_distance"]);
  trace_.apply_if(distance == lane.second_distance, kRules["phrase.vertex_at_second_distance"]);
  const Vertex& now = turn.dictionary->list(turn.place.kind)[turn.place.index];
  trace_.apply_if(now.source != source, kRules["phrase.source_has_moved"]);
}

}  // namespace pmzip::reference::phrase
