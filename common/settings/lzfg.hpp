#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr std::array<SettingInfo, 0> kLzfg{};
inline constexpr std::array<SettingInfo, 0> kLzfgPm{};

}  // namespace pmzip::settings
