#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cli/oracle/support/json.hpp"
#include "pmzip/codec.hpp"
#include "pmzip/trace.hpp"

namespace pmzip::oracle {

// Whom a step's bits are charged to: "literal", "order2" ...
std::string charged_to(const reference::Step& step);

// The steps and bits of each source.
class SourceCosts {
 public:
  struct Source {
    std::string name;
    std::uint64_t steps = 0;
    std::uint64_t bytes = 0;
    double bits = 0;
  };

  void add(const reference::Step& step);

  // By name, and the orders last, from the lowest.
  const std::vector<Source>& sources() const { return sources_; }
  double bits_of(std::string_view name) const;
  double bits() const;
  Json by_source() const;

 private:
  std::vector<Source> sources_;
};

// Spreads the bits of each step evenly over its bytes. A step that codes no byte, such as an
// escape, is charged to the next one that does.
class ByteCosts {
 public:
  void add(const reference::Step& step);

  const std::vector<float>& bits() const { return bits_; }

 private:
  std::vector<float> bits_;
  double owed_ = 0;
};

struct WordCost {
  std::size_t letters = 0;
  std::uint64_t words = 0;
  double mean_bits = 0;
};

// What a word, a run of ASCII letters, costs for each length up to 20 that the text has.
std::vector<WordCost> word_costs(ByteView text, const ByteCosts& costs);

}  // namespace pmzip::oracle
