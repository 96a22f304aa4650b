#pragma once

#include <cstdint>
#include <string>

#include "common/format.hpp"
#include "pmzip/salvage.hpp"

// Words for what went wrong with a file: first for its owner, and then the name of the specs' rule.
namespace pmzip::cli {

/// `head` is the start of the file that was read as `format`.
std::string explain(const Error& error, Format format, ByteView head);

/// What the damage cost.
std::string describe_loss(const Loss& loss);

/// The same for an entry of `size` bytes that gave `saved`, from `start` in the output on.
std::string describe_entry_loss(std::uint64_t start, std::uint64_t saved, std::uint64_t size);

}  // namespace pmzip::cli
