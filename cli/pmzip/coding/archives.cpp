// 7z and ZIP archives. A name in an archive is only ever compared or shown.

#include "cli/pmzip/coding/archives.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/pmzip/coding/job.hpp"
#include "cli/pmzip/files/names.hpp"
#include "cli/pmzip/messages/damage.hpp"

namespace pmzip::cli {
namespace {

archive::Options archive_options(const Job& job) { return {job.options.engine, job.limits.given}; }

archive::Label label_for(const Job& job) {
  archive::Label label;
  if (job.input.is_named_regular_file()) {
    label.name = base_name(job.input.name());
    label.modified = job.input.status().st_mtim.tv_sec;
    label.permissions = job.input.status().st_mode & ACCESSPERMS;
  } else if (job.output.is_new_file()) {
    label.name = base_name(without_suffix(job.options, job.output.name()));
  }
  if (job.options.entry) label.name = *job.options.entry;
  return label;
}

void write_archive(const Job& job) {
  archive::Target target{.append = job.sink()};
  if (job.output.can_rewrite()) {
    target.rewrite = [&job](std::uint64_t offset, ByteView data) {
      job.output.rewrite(offset, data);
    };
  }
  archive::write(job.format, job.options.chosen_codec(), label_for(job), job.source(), target,
                 archive_options(job));
}

/// Joined in one file, several entries could not be told apart again.
void require_one_file(const Job& job, const std::vector<archive::Entry>& entries) {
  const auto files = std::ranges::count(entries, false, &archive::Entry::is_directory);
  if (files == 0) fail(job.input.name(), "the archive holds no file");
  if (files == 1) return;
  fail(job.input.name(),
       fmt::format("the archive holds {} files (-l lists them, --entry NAME picks "
                   "one, and -c joins them)",
                   files));
}

void read_archive(Job& job) {
  const archive::Reader reader =
      open_archive(job.input, job.format, archive_options(job),
                   [&job](std::uint64_t count) { job.progress.count_read(count); });
  std::uint64_t entry_start = 0;
  const auto end_entry = [&](const archive::Entry&) { entry_start = job.progress.written(); };
  const auto report = [&](const archive::Entry& entry, const Error& error) {
    const std::string subject = fmt::format("entry '{}': ", entry.name);
    job.report(subject + explain(error, job.format, job.input.head()));
    if (job.options.salvage) {
      job.report(subject + describe_entry_loss(entry_start, job.progress.written() - entry_start,
                                               entry.size));
    }
    end_entry(entry);
  };
  const archive::ReadHooks hooks{.text = job.sink(), .on_entry = end_entry, .on_error = report};

  job.left_entries_out = reader.entries().size() > 1;
  if (job.options.entry) {
    const std::size_t chosen = reader.find(*job.options.entry);
    if (reader.entries()[chosen].is_directory) {
      fail(job.input.name(), fmt::format("entry '{}' is a directory", *job.options.entry));
    }
    return reader.read(chosen, hooks);
  }
  if (job.output.is_new_file()) require_one_file(job, reader.entries());
  reader.read_all(hooks);
}

}  // namespace

archive::Reader open_archive(Input& input, Format format, const archive::Options& options,
                             const std::function<void(std::uint64_t)>& on_read) {
  if (const std::optional<std::uint64_t> size = input.size()) {
    const auto read_at = [&input, on_read](std::uint64_t offset, std::span<std::uint8_t> space) {
      input.read_at(offset, space);
      on_read(space.size());
    };
    return {format, {*size, read_at}, options};
  }
  const auto read = [&](std::span<std::uint8_t> space) {
    const std::size_t count = input.read(space);
    on_read(count);
    return count;
  };
  // A pipe is copied to its end before it can be read, so one of another kind is refused first.
  if (archive::format_of(input.head()) != format) throw Error(ErrorCode::not_archive);
  return {format, archive::spool(read), options};
}

void code_archive(Job& job) { job.compresses() ? write_archive(job) : read_archive(job); }

}  // namespace pmzip::cli
