#pragma once

#include <cstdint>
#include <functional>

#include "archive/archive.hpp"
#include "cli/pmzip/files/input.hpp"

namespace pmzip::cli {

/// Reads the directory of the archive in `input`, which must outlive the reader. `on_read` hears of
/// each amount that is taken from the input.
archive::Reader open_archive(Input& input, Format format, const archive::Options& options,
                             const std::function<void(std::uint64_t)>& on_read);

}  // namespace pmzip::cli
