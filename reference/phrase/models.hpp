#pragma once

// spec/phrase.md §4: the adaptive probabilities of the symbols.

#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "reference/coders/ans_coder.hpp"
#include "reference/phrase/basics.hpp"

namespace pmzip::reference::phrase {

// §4.1: the five families of broad models.
enum class Family { high, low, match_class, piece, scale };

// §4.1: the arguments of narrow().
struct Narrow {
  std::uint64_t tag;
  std::uint64_t context;
  std::uint64_t step = 0;
};

class Models {
 public:
  Models(const Settings& settings, std::size_t size, AnsCoder& coder, Trace& trace);

  // §4.2: codes a symbol with a family's broad model for `context`, and then the narrow ones.
  int code(Family family, std::uint64_t context, const std::vector<Narrow>& narrows, int wanted);

 private:
  struct Model {
    Model();

    AnsCoder::Starts start{};
    int uses = 0;
    std::uint64_t check = 0;
  };

  Model& find(Narrow narrow, const Model& before);
  void learn(Model& model, int symbol) const;

  int patience_;
  int narrow_bits_;
  AnsCoder& coder_;
  Trace& trace_;
  // A model that is absent is as it was at first.
  std::map<Family, std::unordered_map<std::uint64_t, Model>> broad_;
  std::unordered_map<std::uint64_t, Model> narrow_;
};

}  // namespace pmzip::reference::phrase
