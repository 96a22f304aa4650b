#pragma once

// spec/lzfg.md §4

#include <cstddef>

#include "common/settings/lzfg.hpp"
#include "reference/coders/primitives.hpp"
#include "reference/lzfg/trie.hpp"

namespace pmzip::reference::lzfg {

// §4.4
inline constexpr std::size_t kLongestRun = 63;

// §4.1 to §4.3. The root stands for an escape, which in the baseline announces a run.
void write_place(BitWriter& writer, const settings::Lzfg& settings, const Trie& trie, Place place);
Place read_place(BitReader& reader, const settings::Lzfg& settings, const Trie& trie);

// §4.4
void write_run_length(BitWriter& writer, std::size_t length);
std::size_t read_run_length(BitReader& reader);

}  // namespace pmzip::reference::lzfg
