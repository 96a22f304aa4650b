#include "reference/phrase/search.hpp"

#include <algorithm>

#include "reference/phrase/rules.hpp"

namespace pmzip::reference::phrase {

std::uint8_t Search::byte_at(const Window& window, Position position) const {
  return text_[window.start() + position];
}

std::uint8_t Search::literal(const Window& window, const Lane& lane) {
  return byte_at(window, lane.position);
}

// §10: how many bytes agree, of those that the lane may copy.
Position Search::common(const Window& window, const Lane& lane, Position source) const {
  const Position room = window.room(lane, source);
  Position length = 0;
  while (length < room &&
         byte_at(window, source + length) == byte_at(window, lane.position + length)) {
    ++length;
  }
  return length;
}

// §10.1: down the trie from the root, for as long as the text agrees.
Search::Candidate Search::longest_in(const Window& window, const Lane& lane,
                                     const Dictionary& dictionary) const {
  Place place;
  Position length = 0;
  for (std::size_t parent = 0; length < lane.rest(); parent = place.index + 1) {
    const std::vector<Place>& children = dictionary.children[parent];
    const auto child = std::ranges::find_if(children, [&](Place each) {
      const Vertex& vertex = dictionary.list(each.kind)[each.index];
      return byte_at(window, vertex.source + vertex.base) ==
             byte_at(window, lane.position + length);
    });
    if (child == children.end()) break;
    trace_.apply_if(child - children.begin() >= 128, kRules["phrase.many_children"]);
    place = *child;
    const Vertex& vertex = dictionary.list(place.kind)[place.index];
    length = common(window, lane, vertex.source);
    if (place.kind == Kind::leaf || length < vertex.depth) break;
    length = vertex.depth;
    trace_.apply_if(length == lane.rest(), kRules["phrase.search_ends_with_strip"]);
  }
  return place.kind == Kind::none ? Candidate() : named(dictionary, place, length);
}

Search::Candidate Search::named(const Dictionary& dictionary, Place place, Position length) {
  // §7.2: exactly one class covers the rank.
  const std::vector<Vertex>& list = dictionary.list(place.kind);
  const std::size_t rank = list.size() - 1 - place.index;
  int match_class = place.kind == Kind::node ? kFirstNodeClass : kFirstLeafClass;
  while (rank < Ranks(match_class, list.size()).first) ++match_class;
  const Ranks ranks(match_class, list.size());
  // §8: a node's likeliest length is its depth, which so gets the value 0.
  const Vertex& vertex = list[place.index];
  Position value = length - vertex.base - 1;
  if (place.kind == Kind::node) value = length == vertex.depth ? 0 : length - vertex.base;
  // §10.2: a larger class costs more bits.
  return {{match_class, rank - ranks.first, value}, 4 * length + 3 - floor_log2(ranks.span)};
}

// §10.2: a repeat is cheap to name, so it can beat a match that is a little longer.
Naming Search::match(const Window& window, const Lane& lane, const Dictionary& dictionary) {
  Candidate best = longest_in(window, lane, dictionary);
  trace_.apply_if(best.worth < 0, kRules["phrase.worthless_match"]);
  for (const int match_class : {1, 2}) {
    const bool is_first = match_class == 1;
    const Position distance = is_first ? lane.first_distance : lane.second_distance;
    const Position length = common(window, lane, lane.position - distance);
    const Position worth = 4 * length - (is_first ? 0 : 2);
    trace_.apply_if(length == 2 && worth > best.worth, kRules["phrase.repeat_too_short"]);
    if (length < 3) continue;
    trace_.apply_if(worth == best.worth, is_first ? kRules["phrase.first_repeat_ties"]
                                                  : kRules["phrase.second_repeat_ties"]);
    trace_.apply_if(worth == best.worth + 1, is_first ? kRules["phrase.first_repeat_just_wins"]
                                                      : kRules["phrase.second_repeat_just_wins"]);
    if (worth > best.worth) best = {{.match_class = match_class, .value = length - 3}, worth};
  }
  return best.naming;
}

}  // namespace pmzip::reference::phrase
