#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr std::array<SettingInfo, 0> kLzw{};
inline constexpr std::array<SettingInfo, 0> kLzwPm{};

}  // namespace pmzip::settings
