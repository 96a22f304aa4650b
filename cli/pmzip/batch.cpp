#include "cli/pmzip/batch.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "cli/pmzip/files/foreign.hpp"
#include "cli/pmzip/files/names.hpp"
#include "cli/pmzip/messages/progress.hpp"

namespace pmzip::cli {
namespace {

bool is_directory(const std::string& path, bool follow_link) {
  FileStatus status{};
  return (follow_link ? stat : lstat)(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

std::string explain(const Error& error, Input& input) {
  if (error.code() == ErrorCode::memory_limit) {
    return fmt::format("{} (--memlimit raises it)", cause_of(error));
  }
  if (error.code() == ErrorCode::not_pmz) {
    const std::optional<std::string> foreign = describe_foreign_format(input.head());
    return foreign ? "not in the pmz format: " + *foreign : "not in the pmz format";
  }
  // The name of the error leads to its rule in the specs.
  return error.what();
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

void copy(const Coder::Ends& ends) {
  Bytes piece(256 * kKiB);
  while (const std::size_t count = ends.source(piece)) ends.sink(std::span(piece).first(count));
}

}  // namespace

void Batch::run() {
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
  if (options_.mode != Mode::compress) {
    if (input.is_terminal() && !options_.force) {
      fail(input.name(), "compressed data is not read from a terminal (-f forces it)");
    }
    input.head();
  }
  try {
    if (options_.mode == Mode::list) return listing_.add(input);
    if (options_.writes_output()) return convert(input, path);
    Output nowhere;
    transfer(input, nowhere);
  } catch (const Error& error) {
    fail(input.name(), explain(error, input));
  } catch (const std::bad_alloc&) {
    fail(input.name(), "out of memory (a lower -T or --memlimit uses less)");
  } catch (const std::system_error& error) {
    fail(input.name(), fmt::format("cannot start a thread: {}", error.what()));
  }
}

bool Batch::suits_operation(const std::string& path) const {
  if (options_.mode != Mode::compress) return has_suffix(options_, path);
  return options_.writes_stdout() || !has_suffix(options_, path);
}

Input::Rules Batch::rules_for(Origin origin) const {
  const bool only_read = origin == Origin::named && (options_.output || !options_.writes_output());
  const bool removed = options_.source_fate == SourceFate::removed && options_.writes_output() &&
                       !options_.writes_stdout();
  const bool asked = options_.force || options_.source_fate == SourceFate::kept;
  return {.follow_link = asked || (only_read && !removed), .allow_special = only_read};
}

bool Batch::wants_removal(const Input& input) const {
  return options_.source_fate == SourceFate::removed && !options_.writes_stdout() &&
         !input.is_standard();
}

void Batch::convert(Input& input, const std::string& path) {
  const bool removes = wants_removal(input);
  if (removes && !options_.force) check_removable(input);
  const std::string output_path = options_.output       ? *options_.output
                                  : input.is_standard() ? path
                                                        : output_path_for(options_, path);
  Output output(output_path,
                {.replace = options_.force, .allow_special = options_.output.has_value()}, input);
  if (options_.mode == Mode::compress && output.is_terminal() && !options_.force) {
    throw Problem(Problem::Kind::fatal, output.name(),
                  "compressed data is not written to a terminal (-f forces it; --help tells more)");
  }
  transfer(input, output);
  if (removes) remove_source(input, output);
}

void Batch::transfer(Input& input, Output& output) {
  // As xz -dcf does, so that one command shows both plain and compressed files.
  const bool copies = options_.mode == Mode::decompress && options_.format == Format::pmz &&
                      options_.force && options_.writes_stdout() && !resembles_pmz(input.head());
  std::string summary;
  {
    Progress progress(options_, input, output);
    const auto read = [&](std::span<std::uint8_t> space) {
      const std::size_t count = input.read(space);
      progress.count_read(space.first(count));
      return count;
    };
    const auto write = [&](ByteView data) {
      output.write(data);
      progress.count_written(data);
    };
    const Coder::Ends ends{read, write, input.size()};
    copies ? copy(ends) : coder_.run(ends);
    summary = progress.summary();
  }
  output.finish(input, /*durable=*/wants_removal(input), reporter_);
  reporter_.note(input.name(), options_.mode == Mode::test ? "OK, " + summary : summary);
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
