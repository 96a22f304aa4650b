#include "cli/oracle/trace/trace.hpp"

#include <fmt/format.h>

#include "cli/oracle/support/files.hpp"
#include "cli/oracle/trace/archive_steps.hpp"
#include "cli/oracle/trace/comparison.hpp"
#include "cli/oracle/trace/step_printer.hpp"
#include "common/priming.hpp"

namespace pmzip::oracle {
namespace {

std::optional<Format> archive_format_of(const archive::File& file) {
  Bytes head(8);
  head.resize(archive::part_of(file, 0, file.size)(head));
  return archive::format_of(head);
}

void check_options(const TraceOptions& options, Format format) {
  const bool describes_itself =
      options.decode && format != Format::raw && format != Format::message;
  if (options.dictionary) require_takes_dictionary(format);
  if (format == Format::message && !options.dictionary) {
    throw Trouble("a message needs a dictionary: give -D SAMPLE");
  }
  if (options.limit && (!options.decode || format != Format::message)) {
    throw Trouble("--limit is only for decoding a message");
  }
  if (is_archive(format) && !options.decode) {
    throw Trouble("an archive is traced with -d; for an encoder's steps, use the format " +
                  std::string(format == Format::zip ? "zip98" : "raw"));
  }
  if (!options.codec && !describes_itself) throw Trouble("trace needs -m CODEC");
  if (options.decode && format == Format::raw && !options.size) {
    throw Trouble(
        "a raw stream does not hold the size of its text: give --size BYTES, or --format if the "
        "file is zip98, pmz, 7z or zip");
  }
  if (options.size && (!options.decode || format != Format::raw)) {
    throw Trouble("--size is only for decoding a raw stream");
  }
  if (options.entry && !is_archive(format))
    throw Trouble("--entry is only for a 7z or zip archive");
  if (!options.actual) return;
  if (!options.decode) throw Trouble("--actual is a decoder's output, so it goes with -d");
  if (options.from != "0" || options.length || options.all_rules) {
    throw Trouble("--actual finds the place itself; --from, --length and --rules go without it");
  }
  if (options.actual == "-" && options.file == "-") {
    throw Trouble("FILE and --actual cannot both be standard input");
  }
}

Status trace_archive(Format format, const archive::File& file, const TraceOptions& options) {
  try {
    const ArchiveInput input(format, file, options.entry);
    if (options.actual) return compare_output(input, open_source(*options.actual), options);
    return print_steps(input, options);
  } catch (const Error& error) {
    throw Trouble(printable(options.file + ": " + error.what()));
  }
}

Status trace_stream(Format format, const Bytes& input, const Sample& sample,
                    const TraceOptions& options) {
  Coding coding{format, options.codec ? Codec::parse(*options.codec) : Codec(codecs().front())};
  coding.sample = sample;
  if (options.limit) coding.limit = std::min(parse_size(*options.limit), kMaxRawSize);
  if (format == Format::message) require_primable(coding.codec.info());
  const std::uint64_t size = options.size ? parse_size(*options.size) : kMaxRawSize;
  const std::optional<Format> whole = archive::format_of(input);
  if (options.decode && whole && format != Format::raw && format != Format::message) {
    complain(fmt::format("this is a whole {0} archive; use --format={0}", format_name(*whole)));
  }
  if (options.actual) {
    return compare_output(coding, input, size, open_source(*options.actual), options);
  }
  StepPrinter printer(options);
  const TraceListener listener = [&](const TracedStep& step) { printer.add(step); };
  const auto on_rule = [&](const reference::Firing& firing) { printer.add(firing); };
  if (!options.decode) {
    printer.finish(write_stream(coding, input, listener, on_rule).size());
    return Status::agreement;
  }
  if (const auto fault = read_stream(coding, input, size, listener, on_rule).fault) {
    printer.finish(*fault);
    if (fault->error == ErrorCode::missing_dictionary) complain("give the dictionary by -D SAMPLE");
    return Status::difference;
  }
  printer.finish(input.size());
  return Status::agreement;
}

}  // namespace

Status run_trace(const TraceOptions& options) {
  // Without a codec, the file itself tells what it is.
  const bool tells_format = !options.format && options.decode && !options.codec;
  Format format = parse_any_format(options.format.value_or(options.dictionary ? "message" : "raw"));
  if (!tells_format) check_options(options, format);
  const Sample sample =
      read_sample(options.dictionary, {options.file, options.actual.value_or("")});
  const archive::File file = open_file(options.file);
  if (tells_format) {
    format = archive_format_of(file).value_or(Format::pmz);
    check_options(options, format);
  }
  if (is_archive(format)) return trace_archive(format, file, options);
  return trace_stream(format, read_file(options.file, file), sample, options);
}

}  // namespace pmzip::oracle
