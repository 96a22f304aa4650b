#pragma once

// spec/blend.md §4 and §9.1

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "reference/blend/basics.hpp"

namespace pmzip::reference::blend {

// §4.2
constexpr std::size_t kMostEntries = 14;

struct Entry {
  std::uint8_t byte;
  std::uint8_t count;
};

struct Slot {
  std::uint16_t check = 0;
  std::uint8_t last = 0;
  std::uint8_t last_but_one = 0;
  std::uint8_t size = 0;
  std::array<Entry, kMostEntries> entries{};

  std::span<Entry> list() { return {entries.data(), size}; }
  std::span<const Entry> list() const { return {entries.data(), size}; }
};

// §4.1
struct ContextKind {
  std::string_view name;
  std::uint64_t tag;
  // `Step::kNoOrder` for word and pair.
  int order;
};

// §4.3
struct Context {
  ContextKind kind;
  Slot* home = nullptr;
  Slot copy;
};

class Contexts {
 public:
  Contexts(std::uint32_t effort, int table_bits, std::uint32_t ceiling);

  // §4.3. `before_tail` is the history as it was before `tail` was appended.
  void fetch(const History& before_tail, std::uint8_t tail, std::size_t position);
  // §9.1
  void teach(std::uint8_t byte);

  const std::vector<Context>& all() const { return contexts_; }

 private:
  using Bucket = std::array<Slot, 2>;

  int table_bits_;
  std::uint32_t ceiling_;
  std::vector<Bucket> buckets_;
  std::vector<Context> contexts_;
};

}  // namespace pmzip::reference::blend
