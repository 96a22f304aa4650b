#pragma once

#include <string>

#include "cli/oracle/support/json.hpp"

namespace pmzip::oracle {

// The files of page/, joined into one HTML document that shows `data`.
std::string explain_page(const Json& data);

}  // namespace pmzip::oracle
