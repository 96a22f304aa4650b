#pragma once

// `trace --actual`: finds where someone's decoder first went wrong. The optimized engine finds the
// byte, and the reference then decodes only as far as that.

#include "cli/oracle/trace/archive_input.hpp"
#include "cli/oracle/trace/trace.hpp"

namespace pmzip::oracle {

// `size` is as for `read_stream`.
Status compare_output(const Coding& coding, ByteView stream, std::uint64_t size,
                      const Source& actual, const TraceOptions& options);

// `actual` has the chosen entries end to end.
Status compare_output(const ArchiveInput& input, const Source& actual, const TraceOptions& options);

}  // namespace pmzip::oracle
