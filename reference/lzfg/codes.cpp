#include "reference/lzfg/codes.hpp"

#include <algorithm>

#include "reference/lzfg/rules.hpp"

namespace pmzip::reference::lzfg {
namespace {

constexpr std::uint64_t kNodeFlag = 0;
constexpr std::uint64_t kLeafFlag = 1;

// §4.4: most runs are short, so the length 1 takes a single bit.
constexpr StartStepStop kRunCode{.start = 0, .step = 1, .count = kLongestRun};

// §4.1: the root can be named only if it is the escape.
std::size_t first_node(const Lzfg& settings) { return settings.escape_as_node ? 0 : 1; }

// §4.2: the escape leaf comes before the real ones.
std::size_t escape_leaves(const Lzfg& settings) { return settings.escape_as_leaf ? 1 : 0; }

// §4.2: the baseline keeps extension 0 for its runs.
std::size_t least_extension(const Lzfg& settings) { return settings.pm ? 1 : 0; }

// §4.2: the extension is how far a match goes along the arc into a leaf, and is mostly small.
StartStepStop extension_code(const Lzfg& settings) {
  return {.start = settings.pm ? 0U : 1U,
          .step = 1,
          .count = settings.max_length + 1 - least_extension(settings)};
}

// §4.2: the baseline favours new leaves, with a first group for about the newest eighth.
StartStepStop baseline_rank_code(std::size_t count) {
  return {.start = std::max<std::uint64_t>(ceil_log2(count), 3) - 3, .step = 3, .count = count};
}

// §4.1: the node's number, and then the shortfall, which is how far above it the match ends.
void write_node(BitWriter& writer, const Lzfg& settings, const Trie& trie, Place place) {
  const Vertex& node = *place.vertex;
  writer.write(kNodeFlag, 1);
  writer.write_phased(node.number - first_node(settings),
                      trie.nodes().size() - first_node(settings));
  if (node.number > 0) writer.write_phased(node.depth - place.depth, node.arc_length());
}

// §4.1: every number and shortfall that can be read is valid, provided that there is a node.
Place read_node_place(BitReader& reader, const Lzfg& settings, const Trie& trie,
                      const Trace& trace) {
  const std::size_t count = trie.nodes().size() - first_node(settings);
  if (count == 0) trace.reject(kRules["lzfg.missing_node"], ErrorCode::missing_node);
  Vertex& node = *trie.nodes()[first_node(settings) + reader.read_phased(count)];
  if (node.number == 0) return trie.root();
  const std::size_t shortfall = reader.read_phased(node.arc_length());
  return {&node, node.depth - shortfall};
}

// §4.2: the extension, and then the leaf. The baseline's extension 0 is an escape, and has no leaf.
void write_leaf(BitWriter& writer, const Lzfg& settings, const Trie& trie, std::size_t extension,
                std::size_t index) {
  writer.write(kLeafFlag, 1);
  writer.write_start_step_stop(extension - least_extension(settings), extension_code(settings));
  if (extension == 0) return;
  const std::size_t count = escape_leaves(settings) + trie.leaves().size();
  if (settings.pm) {
    writer.write_phased(index, count);
  } else {
    writer.write_start_step_stop(index, baseline_rank_code(count));
  }
}

// §4.2: the extension comes before its leaf is known, so it may prove too long for that leaf's arc.
Place read_leaf_place(BitReader& reader, const Lzfg& settings, const Trie& trie,
                      const Trace& trace) {
  const std::size_t extension =
      least_extension(settings) + reader.read_start_step_stop(extension_code(settings));
  if (extension == 0) return trie.root();
  const std::size_t count = escape_leaves(settings) + trie.leaves().size();
  if (count == 0) trace.reject(kRules["lzfg.missing_leaf"], ErrorCode::missing_leaf);
  const std::size_t index = settings.pm ? reader.read_phased(count)
                                        : reader.read_start_step_stop(baseline_rank_code(count));
  if (index < escape_leaves(settings)) {
    if (extension > 1) trace.reject(kRules["lzfg.beyond_escape_leaf"], ErrorCode::beyond_arc);
    return trie.root();
  }
  Vertex& leaf = *trie.leaves()[index - escape_leaves(settings)];
  if (extension > leaf.arc_length()) {
    trace.reject(extension == leaf.arc_length() + 1 ? kRules["lzfg.beyond_arc_by_one"]
                                                    : kRules["lzfg.beyond_arc"],
                 ErrorCode::beyond_arc);
  }
  return {&leaf, leaf.parent->depth + extension};
}

}  // namespace

void write_place(BitWriter& writer, const Lzfg& settings, const Trie& trie, Place place) {
  const Vertex& vertex = *place.vertex;
  if (vertex.is_leaf) {
    write_leaf(writer, settings, trie, place.depth - vertex.parent->depth,
               escape_leaves(settings) + trie.rank(vertex));
  } else if (place.depth > 0 || settings.escape_as_node) {
    write_node(writer, settings, trie, place);
  } else {
    // §4.3: the escape leaf, or the baseline's extension 0.
    write_leaf(writer, settings, trie, least_extension(settings), 0);
  }
}

Place read_place(BitReader& reader, const Lzfg& settings, const Trie& trie, const Trace& trace) {
  return reader.read(1) == kNodeFlag ? read_node_place(reader, settings, trie, trace)
                                     : read_leaf_place(reader, settings, trie, trace);
}

void write_run_length(BitWriter& writer, std::size_t length) {
  writer.write_start_step_stop(length - 1, kRunCode);
}

std::size_t read_run_length(BitReader& reader) { return reader.read_start_step_stop(kRunCode) + 1; }

}  // namespace pmzip::reference::lzfg
