#pragma once

#include <array>
#include <string_view>

namespace pmzip {

enum class Engine { optimized, reference };

// As users type them, in the order of `Engine`.
inline constexpr auto kEngineNames = std::to_array<std::string_view>({"optimized", "reference"});

}  // namespace pmzip
