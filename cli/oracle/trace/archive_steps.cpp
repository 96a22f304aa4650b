#include "cli/oracle/trace/archive_steps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/oracle/trace/step_printer.hpp"

namespace pmzip::oracle {
namespace {

// The chosen entries of one block.
struct Stretch {
  std::size_t block = 0;
  const archive::Entry* first = nullptr;
  std::size_t entries = 0;
  std::uint64_t end = 0;
};

std::vector<Stretch> stretches_of(const ArchiveInput& input) {
  std::vector<Stretch> stretches;
  for (const archive::Entry& entry : input.entries()) {
    if (!entry.block) continue;
    if (stretches.empty() || stretches.back().block != *entry.block) {
      stretches.push_back({*entry.block, &entry});
    }
    ++stretches.back().entries;
    stretches.back().end = entry.offset + entry.size;
  }
  return stretches;
}

std::string name_of(const Stretch& stretch) {
  const std::string first = describe(*stretch.first);
  return stretch.entries == 1 ? first : fmt::format("{} and {} more", first, stretch.entries - 1);
}

Status print_stretch(const ArchiveInput& input, const Stretch& stretch,
                     const TraceOptions& options) {
  const archive::Block& block = input.reader().blocks()[stretch.block];
  const std::uint64_t start = stretch.first->offset;
  const std::uint64_t asked = parse_size(options.from);
  if (input.is_one_entry() && asked != 0 && (asked < start || asked > stretch.end)) {
    throw Trouble(fmt::format("--from counts in the block, where {} lies from {} to {}",
                              name_of(stretch), start, stretch.end));
  }
  const std::uint64_t from = std::clamp(asked, start, stretch.end);
  const std::uint64_t length = options.length ? parse_size(*options.length) : UINT64_MAX;
  const std::uint64_t end = from + std::min(length, stretch.end - from);
  const bool stops_early = end < block.size;
  const BlockStream loaded = input.load(stretch.block, end);
  if (!options.json) {
    fmt::print("Block {} is {}. From offset {} to {} it holds {}.\n\n", stretch.block,
               loaded.coding.codec.to_string(), start, stretch.end, name_of(stretch));
  }

  struct Done {};
  StepPrinter printer(options, stretch.block, from, stops_early ? end : UINT64_MAX);
  const TraceListener listener = [&](const TracedStep& step) {
    if (stops_early && step.offset >= end) throw Done{};
    printer.add(step);
  };
  const auto on_rule = [&](const reference::Firing& firing) {
    if (firing.offset >= from) printer.add(firing);
  };
  try {
    const Reading reading =
        read_stream(loaded.coding, loaded.stream, loaded.size, listener, on_rule, from);
    if (reading.fault) {
      printer.finish(*reading.fault);
      return Status::difference;
    }
    printer.finish(block.packed_size);
  } catch (const Done&) {
    printer.flush();
  }
  return Status::agreement;
}

// A damaged stream may be a valid one of another text.
Status check_crcs(const ArchiveInput& input) {
  Status status = Status::agreement;
  input.read({.on_error = [&](const archive::Entry& entry, const Error& error) {
    if (error.code() != ErrorCode::bad_checksum && error.code() != ErrorCode::bad_archive) return;
    complain(describe(entry) + ": " + printable(error.what()));
    status = Status::difference;
  }});
  return status;
}

}  // namespace

Status print_steps(const ArchiveInput& input, const TraceOptions& options) {
  const std::vector<Stretch> stretches = stretches_of(input);
  if (stretches.empty()) complain("there are no bytes, and so no steps");
  Status status = Status::agreement;
  for (const Stretch& stretch : stretches) {
    if (const std::optional<Error>& refusal = input.reader().blocks()[stretch.block].refusal) {
      complain(name_of(stretch) + ": " + printable(refusal->what()));
      status = Status::trouble;
    } else {
      status = std::max(status, print_stretch(input, stretch, options));
    }
  }
  // With --length, the rest of a large archive is not worth waiting for.
  return options.length ? status : std::max(status, check_crcs(input));
}

}  // namespace pmzip::oracle
