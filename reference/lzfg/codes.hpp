#pragma once

// spec/lzfg.md §4: how a place in a trie, and a run of literals, are written.

#include <cstddef>

#include "common/settings/lzfg.hpp"
#include "reference/coders/primitives.hpp"
#include "reference/lzfg/trie.hpp"

namespace pmzip::reference::lzfg {

// §4.4: the baseline writes literals in runs of at most this many, which share one escape.
inline constexpr std::size_t kLongestRun = 63;

// §4.1 to §4.3: a flag tells whether the place is on the arc into a node or into a leaf. The root
// stands for an escape, which in the baseline announces a run.
void write_place(BitWriter& writer, const settings::Lzfg& settings, const Trie& trie, Place place);
Place read_place(BitReader& reader, const settings::Lzfg& settings, const Trie& trie,
                 const Trace& trace);

// §4.4: a run's length follows its escape, and then come the literals.
void write_run_length(BitWriter& writer, std::size_t length);
std::size_t read_run_length(BitReader& reader);

}  // namespace pmzip::reference::lzfg
