#include "cli/oracle/check/campaign.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cli/oracle/support/files.hpp"
#include "common/text.hpp"

namespace pmzip::oracle {
namespace {

std::uint64_t read_number(std::string_view option, const std::string& typed, std::uint64_t min = 0,
                          std::uint64_t max = UINT64_MAX) {
  const std::optional<std::uint64_t> value = parse_digits(typed);
  if (value && *value >= min && *value <= max) return *value;
  throw Trouble(fmt::format("{} cannot be {}; give a whole number{}", option, quote(typed),
                            max == UINT64_MAX ? "" : fmt::format(" from {} to {}", min, max)));
}

double read_timeout(const std::string& typed) {
  double seconds = 0;
  const char* end = typed.data() + typed.size();
  if (std::from_chars(typed.data(), end, seconds).ptr == end && seconds > 0) return seconds;
  throw Trouble(fmt::format("--timeout cannot be {}; give seconds, more than 0", quote(typed)));
}

std::uint64_t read_size(std::string_view option, const std::string& typed) {
  const std::uint64_t size = parse_size(typed);
  if (size <= kMaxRawSize) return size;
  throw Trouble(fmt::format("{} is at most {}", option, format_size(kMaxRawSize)));
}

std::vector<Subject> subjects_of(const CheckOptions& options) {
  const double timeout = read_timeout(options.timeout);
  std::optional<int> reject_status;
  if (options.reject_status) {
    reject_status =
        static_cast<int>(read_number("--reject-status", *options.reject_status, 1, 125));
  }
  std::optional<Format> archive;
  if (const Format format = parse_any_format(options.format); is_archive(format)) archive = format;
  std::vector<Subject> subjects;
  const auto add = [&](Role role, const std::string& command, std::optional<int> rejects) {
    subjects.push_back(
        {role, CommandLine(command, archive.has_value()), timeout, rejects, archive});
  };
  if (options.encoder) add(Role::encoder, *options.encoder, std::nullopt);
  if (options.decoder) add(Role::decoder, *options.decoder, reject_status);
  if (subjects.empty()) throw Trouble("check needs --encoder COMMAND, --decoder COMMAND or both");
  return subjects;
}

void require_placeholders(const Subject& subject, Format format, std::size_t samples) {
  const CommandLine& command = subject.command;
  if (command.has("{dictionary}")) {
    // It may be a part of the user's own script.
    if (!takes_dictionary(format))
      complain("{dictionary} stands for a file only with --format message or pmz");
  } else if (samples > 1 || (samples == 0 && format == Format::message)) {
    throw Trouble(fmt::format(
        "the {} needs {{dictionary}} in its command; or, if it has a dictionary built in, give "
        "that one alone by -D",
        role_name(subject.role)));
  }
  const bool decodes_messages = format == Format::message && subject.role == Role::decoder;
  if (decodes_messages && command.has("{size}")) {
    throw Trouble(
        "a message's decoder must find the text's size itself; give it {limit}, not {size}");
  }
  if (!decodes_messages && command.has("{limit}") && takes_dictionary(format) &&
      (samples > 0 || command.has("{dictionary}"))) {
    throw Trouble("{limit} is only for a decoder of messages");
  }
}

}  // namespace

Campaign::Campaign(const CheckOptions& options)
    : subjects(subjects_of(options)),
      cases(read_number("--cases", options.cases)),
      seed(read_number("--seed", options.seed, 0, UINT32_MAX)),
      shrink_runs(read_number("--shrink-runs", options.shrink_runs)),
      max_size(read_size("--max-size", options.max_size.value_or("4KiB"))),
      fill_size(
          read_size("--fill-size", options.fill_size.value_or(options.max_size.value_or("4MiB")))),
      good_only(options.good_only),
      save(options.save) {
  const Format format = parse_any_format(options.format);
  for (const std::string& name : options.dictionaries) {
    require_takes_dictionary(format);
    samples.emplace_back(name, read_sample(name, options.files));
  }
  for (const Subject& subject : subjects) require_placeholders(subject, format, samples.size());
  for (const std::string& name : options.files) files.emplace_back(name, read_file(name));
}

conformance::CaseChooser& Campaign::chooser_for(const conformance::Scope& scope) {
  for (conformance::CaseChooser& chooser : choosers_) {
    if (chooser.scope() == scope) return chooser;
  }
  return choosers_.emplace_back(scope, fill_size);
}

}  // namespace pmzip::oracle
