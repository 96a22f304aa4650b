#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/arguments.hpp"
#include "common/format.hpp"
#include "pmzip/dictionary_id.hpp"

// The option -D.
namespace pmzip::oracle {

// A dictionary's sample, which many trials share. Null is no dictionary, unlike an empty one.
using Sample = std::shared_ptr<const Bytes>;

Sample share_sample(ByteView bytes);

void declare_dictionary(Arguments& arguments, std::optional<std::string>& path, const char* help);

inline bool takes_dictionary(Format format) {
  return format == Format::message || format == Format::pmz;
}

// These throw `Trouble`.

// Null without a path. `others` are the files that the subcommand reads besides.
Sample read_sample(const std::optional<std::string>& path, const std::vector<std::string>& others);
void require_takes_dictionary(Format format);

}  // namespace pmzip::oracle
