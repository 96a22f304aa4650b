#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr std::array<SettingInfo, 0> kPpmvc1{};
inline constexpr std::array<SettingInfo, 0> kPpmvc2{};
inline constexpr std::array<SettingInfo, 0> kPpmvc3{};

}  // namespace pmzip::settings
