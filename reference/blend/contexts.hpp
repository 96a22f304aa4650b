#pragma once

// spec/blend.md §4 and §9.1: the bytes that have followed each context, in one hashed table.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "reference/blend/basics.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::blend {

// §4.2: a list is short, so that its slot has a small fixed size.
constexpr std::size_t kMostEntries = 14;

struct Entry {
  std::uint8_t byte;
  std::uint8_t count;
};

// §4.2: what is known of one context. The check tells it from others that hash to the same bucket.
struct Slot {
  std::uint16_t check = 0;
  std::uint8_t last = 0;
  std::uint8_t last_but_one = 0;
  std::uint8_t size = 0;
  std::array<Entry, kMostEntries> entries{};

  std::span<Entry> list() { return {entries.data(), size}; }
  std::span<const Entry> list() const { return {entries.data(), size}; }
};

// §4.1: a row of the spec's table of contexts.
struct ContextKind {
  std::string_view name;
  std::uint64_t tag;
  // `Step::kNoOrder` for word and pair.
  int order;
};

// §4.3: a context works on a copy of its slot, since several may have the same home.
struct Context {
  ContextKind kind;
  Slot* home = nullptr;
  Slot copy;
};

class Contexts {
 public:
  Contexts(std::uint32_t effort, int table_bits, std::uint32_t ceiling, const Trace& trace);

  // `tail` is the previous byte, and `before_tail` the history as it was without it.
  void fetch(const History& before_tail, std::uint8_t tail, std::size_t position);
  void teach(std::uint8_t byte);

  const std::vector<Context>& all() const { return contexts_; }

 private:
  using Bucket = std::array<Slot, 2>;

  const Trace& trace_;
  int table_bits_;
  std::uint32_t ceiling_;
  std::vector<Bucket> buckets_;
  std::vector<Context> contexts_;
};

}  // namespace pmzip::reference::blend
