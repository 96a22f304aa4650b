#include "cli/pmzip/coding/job.hpp"

#include "archive/io.hpp"
#include "cli/pmzip/files/foreign.hpp"

namespace pmzip::cli {
namespace {

// As xz -dcf does, so that one command shows both plain and compressed files.
bool passes_through(const Job& job) {
  const Options& options = job.options;
  return options.mode == Mode::decompress && job.format == Format::pmz && options.force &&
         options.writes_stdout() && !options.salvage && !resembles_pmz(job.input.head());
}

}  // namespace

Source Job::source() const {
  return [this](std::span<std::uint8_t> space) {
    const std::size_t count = input.read(space);
    progress.count_read(count);
    return count;
  };
}

Sink Job::sink() const {
  return [this](ByteView data) {
    output.write(data);
    progress.count_written(data.size());
  };
}

void Job::report(const std::string& message) {
  has_failed = true;
  progress.make_way_for([&] { reporter.report({Problem::Kind::error, input.name(), message}); });
}

void run_job(Job& job) {
  if (job.options.range) return decode_range(job, *job.options.range);
  if (passes_through(job)) return archive::copy_all(job.source(), job.sink());
  if (job.format == Format::pmz) return code_frames(job);
  if (is_archive(job.format)) return code_archive(job);
  code_bare_stream(job);
}

}  // namespace pmzip::cli
