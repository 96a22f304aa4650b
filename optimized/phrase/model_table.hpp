#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "optimized/phrase/plain.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized::phrase {

// All models lie in one array: each family of broad ones, and then the narrow ones.
class ModelTable {
 public:
  static constexpr std::size_t kLiteralContexts = 512;
  static constexpr std::size_t kPatterns = 128;

  static constexpr std::size_t kHighNibbles = 0;
  static constexpr std::size_t kLowNibbles = kHighNibbles + kLiteralContexts;
  static constexpr std::size_t kClassModels = kLowNibbles + kLiteralContexts * kSymbols;
  static constexpr std::size_t kPieceModels = kClassModels + std::size_t{16} * kKinds;
  static constexpr std::size_t kScaleModel = kPieceModels + kShapes * kPatterns;
  static constexpr std::size_t kNarrow = kScaleModel + 1;

  static std::uint64_t memory(const settings::Phrase& settings, const Sizes& sizes);
  ModelTable(const settings::Phrase& settings, const Sizes& sizes);

  Model* data() { return models_.data(); }
  // By a model's countdown.
  const Paces* paces() const { return paces_.data(); }

 private:
  ZeroedArray<Model> models_;
  std::vector<Paces> paces_;
};

}  // namespace pmzip::optimized::phrase
