// --range: a part of the text of a pmz file.

#include "pmzip/range.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/pmzip/coding/job.hpp"

namespace pmzip::cli {
namespace {

SourceAt source_at_for(const Job& job) {
  const std::optional<std::uint64_t> size = job.input.size();
  if (!size) return forward_only(job.source());
  return [&job, size = *size](std::uint64_t offset, std::span<std::uint8_t> space) {
    space = space.first(std::min<std::uint64_t>(space.size(), size - std::min(size, offset)));
    job.input.read_at(offset, space);
    job.progress.count_read(space.size());
    return space.size();
  };
}

}  // namespace

void decode_range(const Job& job, const TextRange& range) {
  if (job.format != Format::pmz) fail(job.input.name(), "it is an archive, and --range needs pmz");
  if (range.is_tail && !job.input.size() && !job.input.head().empty()) {
    fail(job.input.name(), "--range=-SIZE needs a regular file, since a pipe cannot go back");
  }
  Control control = job.progress.control();
  control.set_thread_memory(job.limits.for_threads);
  const DecompressOptions options{thread_count(job.options.threads), job.limits.for_any_work};
  RangeReader reader = job.dictionary != nullptr
                           ? RangeReader(source_at_for(job), options, control, *job.dictionary)
                           : RangeReader(source_at_for(job), options, control);

  const std::uint64_t start = range.is_tail ? reader.size() - reader.size(range.size) : range.start;
  // At least one byte is asked for, so that even an empty range shows a foreign file.
  if (const std::uint64_t size = reader.size(std::max<std::uint64_t>(start, 1)); size < start) {
    fail(job.input.name(),
         fmt::format("the range starts at {}, but the text has only {} bytes", start, size));
  }
  reader.read(start, range.size, job.sink());
}

}  // namespace pmzip::cli
