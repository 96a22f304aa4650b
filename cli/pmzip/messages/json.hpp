#pragma once

#include <span>
#include <string>

#include "cli/pmzip/messages/listing.hpp"

namespace pmzip::cli {

std::string listing_as_json(std::span<const ListedFile> files, const Summary& total,
                            bool with_blocks);

std::string codecs_as_json();

}  // namespace pmzip::cli
