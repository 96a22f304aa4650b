#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr std::array<SettingInfo, 0> kPpmc{};

}  // namespace pmzip::settings
