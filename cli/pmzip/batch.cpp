#include "cli/pmzip/batch.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <system_error>

#include "cli/pmzip/coding/job.hpp"
#include "cli/pmzip/files/foreign.hpp"
#include "cli/pmzip/files/names.hpp"
#include "cli/pmzip/messages/damage.hpp"
#include "pmzip/damage.hpp"

namespace pmzip::cli {
namespace {

bool is_directory(const std::string& path, bool follow_link) {
  FileStatus status{};
  return (follow_link ? stat : lstat)(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

void check_removable(const Input& input) {
  if (input.status().st_nlink > 1) {
    skip(input.name(), "has other hard links, which --rm would split off (-f allows that)");
  }
  if ((input.status().st_mode & (S_ISUID | S_ISGID | S_ISVTX)) != 0) {
    skip(input.name(),
         "has a setuid, setgid or sticky bit, which --rm would lose (-f allows that)");
  }
}

}  // namespace

void Batch::run() {
  if (options_.dictionary) dictionary_ = read_dictionary(*options_.dictionary, options_);
  const std::vector<std::string> listed =
      options_.name_list ? read_names(*options_.name_list) : std::vector<std::string>();
  for (const std::string& path : options_.files) take(path, Origin::named);
  for (const std::string& path : listed) take(path, Origin::named);
  listing_.finish();
}

void Batch::take(const std::string& path, Origin origin) {
  try {
    if (options_.recursive && path != kStandardStream &&
        is_directory(path, origin == Origin::named)) {
      for (const std::string& entry : entries_of(path)) take(entry, Origin::found);
    } else if (origin == Origin::named || suits_operation(path)) {
      take_file(path, origin);
    }
  } catch (const Problem& problem) {
    if (problem.kind() == Problem::Kind::fatal) throw;
    reporter_.report(problem);
    listing_.add_failure(path, problem.what());
  }
}

void Batch::take_file(const std::string& path, Origin origin) {
  Input input(path, rules_for(origin));
  if (dictionary_ && dictionary_->is(input.status()) && S_ISFIFO(input.status().st_mode)) {
    fail(input.name(), "one pipe cannot give both the dictionary and data");
  }
  if (options_.mode != Mode::compress) {
    if (input.is_terminal() && !options_.force) {
      fail(input.name(), "compressed data is not read from a terminal (-f forces it)");
    }
    input.head();
  }
  try {
    if (options_.entry && !is_archive(format_of(input))) {
      fail(input.name(), "it is not a 7z or zip archive, so it has no entries");
    }
    if (options_.mode == Mode::list) return listing_.add(input, format_of(input));
    if (options_.writes_output()) return convert(input, path);
    Output nowhere;
    transfer(input, nowhere);
  } catch (const Error& error) {
    fail(input.name(), explain_failure(error, input));
  } catch (const std::bad_alloc&) {
    fail(input.name(), options_.mode == Mode::compress
                           ? "out of memory (-1 or a smaller --block-size needs less)"
                           : "out of memory (-l shows how much the file needs)");
  } catch (const std::system_error& error) {
    fail(input.name(), error.what());
  }
}

Format Batch::format_of(Input& input) const {
  return options_.format ? *options_.format : format_of_head(input.head()).value_or(Format::pmz);
}

std::string Batch::explain_failure(const Error& error, Input& input) const {
  const bool was_compressed = options_.mode != Mode::compress;
  std::string text = explain(error, format_of(input), was_compressed ? input.head() : ByteView());
  const DamagePlace* const place = damage_place(error);
  if (place == nullptr) return text;
  return text + (place->part == DamagePlace::Part::after_frame
                     ? "; --single-stream or --salvage reads what comes before it"
                     : "; -d --salvage saves what is left");
}

bool Batch::suits_operation(const std::string& path) const {
  if (options_.mode != Mode::compress) return has_suffix(options_, path);
  return options_.writes_stdout() || !has_suffix(options_, path);
}

Input::Rules Batch::rules_for(Origin origin) const {
  const bool only_read = origin == Origin::named && (options_.output || !options_.writes_output());
  const bool asked = options_.force || options_.source_fate == SourceFate::kept;
  return {.follow_link = asked || (only_read && !removes_sources()), .allow_special = only_read};
}

bool Batch::removes_sources() const {
  // These flags can leave parts out, which only the source would still hold.
  const bool reads_a_part = options_.mode == Mode::decompress &&
                            (options_.salvage || options_.single_stream || options_.range);
  return options_.source_fate == SourceFate::removed && options_.writes_output() &&
         !options_.writes_stdout() && !reads_a_part;
}

// Without it, nothing that was compressed with it could be read again.
void Batch::protect_dictionary(const Input& input, const std::string& output_path) const {
  if (!dictionary_ || !S_ISREG(dictionary_->status.st_mode)) return;
  if (removes_sources() && !input.is_standard() && dictionary_->is(input.status())) {
    skip(input.name(), "is the dictionary, which --rm would lose");
  }
  if (output_path != kStandardStream && dictionary_->is_at(output_path)) {
    fail(output_path, "is the dictionary, and is not replaced");
  }
}

void Batch::convert(Input& input, const std::string& path) {
  if (removes_sources() && !input.is_standard() && !options_.force) check_removable(input);
  const std::string output_path = options_.output       ? *options_.output
                                  : input.is_standard() ? path
                                                        : output_path_for(options_, path);
  protect_dictionary(input, output_path);
  Output output(output_path,
                {.replace = options_.force,
                 .allow_special = options_.output.has_value(),
                 .sparse = options_.sparse && options_.mode == Mode::decompress,
                 .sync = options_.sync},
                input);
  if (options_.mode == Mode::compress && output.is_terminal() && !options_.force) {
    throw Problem(Problem::Kind::fatal, output.name(),
                  "compressed data is not written to a terminal (-f forces it; --help tells more)");
  }
  transfer(input, output);
}

void Batch::transfer(Input& input, Output& output) {
  std::optional<ProgressDisplay> progress(std::in_place, options_, input, output);
  Job job{options_, format_of(input), limits_,   input,
          output,   *progress,        reporter_, dictionary_ ? &dictionary_->dictionary : nullptr};
  try {
    run_job(job);
  } catch (const Error& error) {
    // What was salvaged before a limit stopped the work is still worth keeping.
    if (!options_.salvage) throw;
    job.report(explain(error, job.format, input.head()));
  }
  const std::uint64_t written = progress->written();
  const std::string summary = progress->summary();
  progress.reset();

  if (job.has_failed && !options_.salvage) return;
  if (job.has_failed && written == 0) return reporter_.remark(input.name(), "no text was saved");
  const bool removes = removes_sources() && !input.is_standard();
  output.finish(input, /*durable=*/removes, reporter_);
  if (job.has_failed) {
    const char* const verb = options_.mode == Mode::test ? "can be" : "were";
    return reporter_.remark(input.name(), fmt::format("{} bytes of text {} saved", written, verb));
  }
  reporter_.note(input.name(), options_.mode == Mode::test ? "OK, " + summary : summary);
  if (!removes) return;
  if (job.left_entries_out)
    return reporter_.warn(input.name(), "not removed: it holds other entries");
  remove_source(input, output);
}

void Batch::remove_source(const Input& input, const Output& output) {
  if (!input.is_named_regular_file()) {
    reporter_.warn(input.name(), "not removed: it is not a regular file");
  } else if (!output.is_new_file()) {
    reporter_.warn(input.name(), "not removed: the output is not a regular file");
  } else if (!input.is_unchanged()) {
    reporter_.warn(input.name(), "not removed: it changed while it was read");
  } else if (unlink(input.name().c_str()) != 0) {
    fail(input.name(), with_errno("cannot remove"));
  }
}

}  // namespace pmzip::cli
