#pragma once

#include "cli/oracle/trace/archive_input.hpp"
#include "cli/oracle/trace/trace.hpp"

namespace pmzip::oracle {

// Prints the steps of the chosen entries, block by block. Offsets count in each block's text.
Status print_steps(const ArchiveInput& input, const TraceOptions& options);

}  // namespace pmzip::oracle
