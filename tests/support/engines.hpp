#pragma once

#include <array>

#include "common/engine.hpp"

namespace pmzip {

inline constexpr std::array kEngines{Engine::reference, Engine::optimized};

}  // namespace pmzip
