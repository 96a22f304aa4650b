#include "conformance/cases/routines.hpp"

#include <algorithm>
#include <array>

namespace pmzip::conformance {
namespace {

using enum Routine::When;
using reference::Rule;
using reference::RuleKind;
using reference::RuleSide;
using Words = std::string_view;

constexpr Rule of_both(Words name, Words section, Words summary) {
  return {name, section, summary};
}

constexpr Rule of_encoder(Words name, Words section, Words summary) {
  return {name, section, summary, RuleKind::ordinary, RuleSide::encoder};
}

constexpr Rule of_decoder(Words name, Words section, Words summary) {
  return {name, section, summary, RuleKind::ordinary, RuleSide::decoder};
}

constexpr Rule decoders_test(Words name, Words section, Words summary) {
  return {name, section, summary, RuleKind::rejection, RuleSide::decoder};
}

// A weight is about a tenth of the operators and constants that the reference has for the routine.
// That of the ledger's sizes is less, since each size has a rule too.
constexpr auto kRoutines = std::to_array<Routine>({
    {of_encoder("primitives.writing", "primitives 2.1", "Bits are written most significant first."),
     each_byte, 3},
    {of_decoder("primitives.reading", "primitives 2.2",
                "Bits are read most significant first, as long as there are any."),
     each_byte, 3},
    {decoders_test("primitives.ending_test", "primitives 2.3",
                   "Only zeros up to the end of the byte may follow the text."),
     end, 2},
    {of_both("primitives.phased", "primitives 4", "A value has a short codeword or a long one."),
     with, 2, "primitives.phased_ primitives.last_group primitives.only_group"},
    {of_both("primitives.groups", "primitives 5",
             "A value is coded as its group and its place in that."),
     with, 2, "lzfg.match_under lzfg.run lzfg.escape_as_leaf"},
    {of_both("ans_coder.choice", "ans_coder 2", "A choice holds its slots, and takes its turn."),
     each_byte, 2},
    {of_encoder("ans_coder.encoding", "ans_coder 3.1", "A choice is multiplied into its state."),
     each_byte, 2},
    {of_decoder("ans_coder.decoding", "ans_coder 4.2", "A choice is taken out of its state."),
     each_byte, 2},
    {of_both("phrase.starting_values", "phrase 4.1", "A model starts with all symbols alike."),
     start, 2},
    {of_both("phrase.learning", "phrase 4.3", "A model's starts move towards the symbol."),
     each_byte, 2},
    {of_both("message_coder.choice", "message_coder 3", "An option gets its share of the range."),
     each_byte, 2},
    {of_both("priming.reading", "priming 1",
             "The model reads the primer, and nothing is reset afterwards."),
     start, 3},
    {of_both("range_coder.choice", "range_coder 2", "An option gets its share of the range."),
     each_byte, 2},
    {of_encoder("range_coder.encoding", "range_coder 3.2",
                "The interval is narrowed to the option's share."),
     each_byte, 1},
    {of_decoder("range_coder.reading", "range_coder 4.1", "The window is filled from the stream."),
     start, 2},
    {of_decoder("range_coder.decoding", "range_coder 4.2",
                "The option is found whose share holds the code."),
     each_byte, 3},
    {decoders_test("range_coder.certainty_test", "range_coder 4.3",
                   "The missing bytes must not be able to change a choice."),
     with, 3, "range_coder.missing_bytes"},
    {of_both("range_coder.ending", "range_coder 5.1",
             "The ending is the shortest whose block fits the range twice."),
     end, 3},
    {decoders_test("range_coder.ending_test", "range_coder 5.3",
                   "The stream must end just as the encoder ends it."),
     end, 1},
    {of_both("binary_coder.question", "binary_coder 2", "An answer gets its share of the range."),
     each_byte, 2},
    {of_encoder("binary_coder.encoding", "binary_coder 3.1",
                "The interval is narrowed to the answer's share."),
     each_byte, 1},
    {of_decoder("binary_coder.reading", "binary_coder 4.1",
                "The window is filled from the stream."),
     start, 1},
    {of_decoder("binary_coder.decoding", "binary_coder 4.2",
                "The answer is found whose share holds the code."),
     each_byte, 1},
    {decoders_test("binary_coder.ending_test", "binary_coder 4.3",
                   "The stream must end just as the encoder ends it."),
     end, 1},
    {of_both("carryless_coder.start", "carryless_coder 1",
             "The range starts full, and a decoder reads four bytes."),
     start, 1},
    {of_both("carryless_coder.choice", "carryless_coder 2",
             "An option gets its share of the range."),
     each_byte, 3},
    {decoders_test("carryless_coder.ending_test", "carryless_coder 4",
                   "The stream must end just as the encoder ends it."),
     end, 1},
    {of_both("sevenzip_coder.start", "sevenzip_coder 1",
             "The range starts full, and the stream with a zero."),
     start, 2},
    {of_both("sevenzip_coder.choice", "sevenzip_coder 2.1",
             "An option of an ordinary choice gets its part of the range."),
     with, 2,
     "ppmii.first_entry ppmii.later_entry ppmii.first_escape ppmii.later_symbol "
     "ppmii.later_escape"},
    {of_encoder("sevenzip_coder.adding", "sevenzip_coder 4.1",
                "The top byte of low joins the bytes written."),
     with, 2, "sevenzip_coder.shift"},
    {decoders_test("sevenzip_coder.ending_test", "sevenzip_coder 4",
                   "The stream must end just as the encoder ends it."),
     end, 1},
    {of_encoder("lz77.search", "lz77 5",
                "The encoder looks for the earliest of the longest matches."),
     each_byte, 4},
    {of_decoder("lz77.decoding", "lz77 6", "The decoder reads a phrase's fields, order by order."),
     each_byte, 3},
    {of_decoder("lz77.copying", "lz77 6.1", "A match is copied byte by byte."), with, 2,
     "lz77.match_order"},
    {decoders_test("lz77.match_test", "lz77 6.2",
                   "A match must lie within its dictionary, its buffer and the text."),
     with, 1, "lz77.match_order"},
    {of_encoder("lzw.search", "lzw 5",
                "The encoder looks for the longest entry, and files each new one."),
     each_byte, 4},
    {of_decoder("lzw.decoding", "lzw 6",
                "The decoder reads a phrase's indices, context by context."),
     each_byte, 2},
    {of_decoder("lzw.copying", "lzw 6.1", "An entry is copied byte by byte."), with, 2,
     "lzw.match_order"},
    {of_encoder("lzfg.search", "lzfg 2.2",
                "The encoder walks down the trie as far as the text agrees."),
     each_byte, 1},
    {of_both("lzfg.room", "lzfg 3.2", "The limits are tested before each phrase."), each_byte, 1},
    {of_both("lzfg.leaf_code", "lzfg 4.2", "A place is coded as an extension and a leaf."), with, 4,
     "lzfg.match_under lzfg.escape_as_leaf lzfg.run"},
    {of_both("lzfg.node_code", "lzfg 4.1", "A place is coded as a node and a shortfall."), with, 2,
     "lzfg.match_at_node lzfg.match_above_node lzfg.escape_as_node"},
    {of_decoder("lzfg.copying", "lzfg 4.5", "A match is copied byte by byte."), with, 1,
     "lzfg.match_under lzfg.match_at_node lzfg.match_above_node"},
    {of_decoder("lzfg.run_decoding", "lzfg 5.2",
                "The decoder reads a run, and learns each of its literals."),
     with, 2, "lzfg.run"},
    {of_decoder("lzfg.order_decoding", "lzfg 6.2",
                "The decoder reads a phrase's places, order by order."),
     with, 2, "lzfg.order_"},
    {of_encoder("lzfg.order_encoding", "lzfg 6.1", "The encoder tries ever shorter contexts."),
     with, 2, "lzfg.order_"},
    {of_both("ppmc.update", "ppmc 6.1", "The contexts that were tried count the byte."), each_byte,
     1},
    {of_both("vlppm.spelling", "vlppm 3.1",
             "A spelt byte extends the prefix or the suffix, or ends the word."),
     each_byte, 2},
    {of_both("ppmii.start", "ppmii 2.2",
             "The root starts with every byte, each with a count of 1."),
     start, 2},
    {of_both("ppmii.first_probabilities", "ppmii 2.3",
             "A row of the binary table has its starting values."),
     first_use, 3, "ppmii.binary_row_ ppmii.seed_"},
    {of_both("ppmii.first_cells", "ppmii 2.3",
             "A row of the escape table has its starting values."),
     first_use, 3, "ppmii.escape_row_"},
    {of_both("ppmii.escape_estimate", "ppmii 3.3",
             "A cell is chosen, gives the escape's width, and learns."),
     with, 3, "ppmii.escape_row_ ppmdh.escape_row_"},
    {of_both("ppmii.binary_estimate", "ppmii 3.1",
             "A probability is chosen from the binary table, and learns."),
     with, 4, "ppmii.binary_symbol ppmii.binary_escape"},
    {of_both("ppmii.taught_count", "ppmii 4.2",
             "A new entry gets its count, and its context's escape count rises."),
     with, 4, "ppmii.teach_binary ppmii.teach_larger"},
    {of_both("ppmii.creating", "ppmii 5.2",
             "A new context gets its one entry, with an inherited count."),
     with, 2, "ppmii.inherit_from_"},
    {of_both("ppmii.rescaling", "ppmii 3.5", "Counts are halved and sorted."), with, 2,
     "ppmii.rescale_odd ppmii.rescale_even ppmii.rescale_to_binary"},
    {of_both("ppmdh.first_probabilities", "ppmdh 2.3",
             "A row of the binary table has its starting values."),
     first_use, 2, "ppmdh.binary_row_ ppmii.seed_"},
    {of_both("ppmdh.first_cells", "ppmdh 2.3",
             "A row of the escape table has its starting values."),
     first_use, 2, "ppmdh.escape_row_"},
    {of_both("ppmdh.taught_count", "ppmdh 4.2",
             "A new entry gets its count, and its context's escape count rises."),
     with, 4, "ppmii.teach_binary ppmii.teach_larger"},
    {of_both("ppmdh.inherited_count", "ppmdh 5.2",
             "A new context inherits its count from the base."),
     with, 3, "ppmii.inherit_from_larger"},
    {of_both("ppmii_ledger.sizes", "ppmii_ledger 1",
             "A list has a block of the least of the 38 sizes that holds it."),
     with, 2, "ppmii_ledger.grow_"},
    {of_both("ppmii_ledger.layout", "ppmii_ledger 2",
             "The floor and the gap start where the memory puts them."),
     with, 2, "ppmii_ledger.request_fails ppmii_ledger.history_full"},
    {of_both("ppmvc.first_counts", "ppmvc 3.3", "The groups' counts have their starting values."),
     first_use, 2, "ppmvc.miss ppmvc.match"},
    {of_both("ppmvc.group_counts", "ppmvc 3.3", "A group is coded by its count, which then rises."),
     with, 2, "ppmvc.miss ppmvc.match"},
    {of_both("blend.effort", "blend 2.1",
             "The effort decides the contexts, the hints and the sets of weights."),
     start, 1},
    {of_both("blend.hashing", "blend 2.3", "A tag and a key are hashed to a place in a table."),
     each_byte, 1},
    {of_both("blend.history", "blend 3",
             "The words, the marks, the column and the last bytes are kept."),
     each_byte, 4},
    {of_both("blend.stems", "blend 4.1", "A context is found by its tag and its stem."), with, 5,
     "blend.first_slot blend.second_slot blend.unused_slot blend.replace_"},
    {of_both("blend.strength", "blend 4.2", "A slot is as strong as its first two counts."), with,
     3, "blend.replace_"},
    {of_both("blend.grade", "blend 5.2", "A match's length is graded."), with, 3,
     "blend.match_agrees blend.match_disagrees"},
    {of_both("blend.doubt", "blend 6.1", "The doubt gives the chance, and learns from the answer."),
     with, 3, "blend.alone_"},
    {of_both("blend.first_rates", "blend 7.1",
             "A cell starts at its first rate, which falls with each use."),
     with, 1, "blend.accepted blend.refused"},
    {of_both("blend.context_cells", "blend 7.2",
             "A context picks its cell by the levels of its counts."),
     with, 7, "blend.accepted blend.refused"},
    {of_both("blend.hint_cells", "blend 7.3", "The match and each hint pick a cell."), with, 6,
     "blend.accepted blend.refused"},
    {of_both("blend.weights", "blend 7.4", "Each set offers a row of weights."), with, 3,
     "blend.accepted blend.refused"},
    {of_both("blend.chance", "blend 7.5", "The weighted inputs are squashed into a chance."), with,
     4, "blend.accepted blend.refused"},
    {of_both("blend.learning", "blend 7.6", "The weights and the cells learn from the answer."),
     with, 4, "blend.accepted blend.refused"},
    {of_both("blend.shares", "blend 8", "A byte is spelled by shares that its tallies give."), with,
     5, "blend.spell"},
    {of_both("blend.streak", "blend 9.3", "The streak and the strain follow how the guesses went."),
     each_byte, 2},
});

}  // namespace

bool Routine::is_triggered_by(const reference::Rule& other) const {
  for (std::string_view rest = triggers; !rest.empty();) {
    const std::size_t space = std::min(rest.find(' '), rest.size());
    if (other.name.starts_with(rest.substr(0, space))) return true;
    rest.remove_prefix(std::min(space + 1, rest.size()));
  }
  return false;
}

std::span<const Routine> routines() { return kRoutines; }

bool is_routine(const reference::Rule& rule) {
  return std::ranges::any_of(kRoutines, [&](const Routine& each) { return &each.rule == &rule; });
}

std::string_view spec_of(const reference::Rule& rule) {
  return rule.section.substr(0, rule.section.find(' '));
}

}  // namespace pmzip::conformance
