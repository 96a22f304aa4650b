#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr std::array<SettingInfo, 0> kLz77{};
inline constexpr std::array<SettingInfo, 0> kLz77Pm{};

}  // namespace pmzip::settings
