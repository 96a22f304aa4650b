#include "cli/oracle/trace/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/oracle/trace/surroundings.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::oracle {
namespace {

// The first place where the decoder's output is not the text. One of the bytes may be lacking.
struct Mismatch {
  std::uint64_t offset = 0;
  std::optional<std::uint8_t> expected;
  std::optional<std::uint8_t> actual;
};

// Holds the text against the output, piece by piece, and throws the first `Mismatch`.
class Comparer {
 public:
  explicit Comparer(const Source& actual) : actual_(actual) {}

  std::uint64_t offset() const { return offset_; }

  void compare(ByteView text) {
    while (!text.empty()) {
      const ByteView actual = next(text.size());
      const auto [right, wrong] = std::ranges::mismatch(text, actual);
      offset_ += right - text.begin();
      if (actual.empty()) throw Mismatch{offset_, *right, std::nullopt};
      if (wrong != actual.end()) throw Mismatch{offset_, *right, *wrong};
      text = text.subspan(actual.size());
    }
  }

  // Gives false if the output ends before that many bytes.
  bool pass_over(std::uint64_t count) {
    for (std::size_t passed = 1; count > 0 && passed > 0; count -= passed, offset_ += passed) {
      passed = next(count).size();
    }
    return count == 0;
  }

  void expect_end() {
    if (const ByteView more = next(1); !more.empty())
      throw Mismatch{offset_, std::nullopt, more[0]};
  }

 private:
  ByteView next(std::uint64_t most) {
    const auto space = std::span(piece_).first(std::min<std::uint64_t>(most, piece_.size()));
    return space.first(actual_(space));
  }

  const Source& actual_;
  Bytes piece_ = Bytes(64 * kKiB);
  std::uint64_t offset_ = 0;
};

// Prints what is known as soon as it is, since the reference may take long to reach the place.
class OutputReport {
 public:
  explicit OutputReport(const TraceOptions& options) : as_json_(options.json) {}

  Status agreement(std::uint64_t size) {
    open("same", size, fmt::format("The output is right: all {}.", counted(size, "byte")));
    return close(Status::agreement);
  }

  // The decoder is not to blame.
  Status bad_input(std::uint64_t offset, const std::string& cause) {
    open("bad_input", offset,
         fmt::format("The output agrees with ours for {}, and then {}.", counted(offset, "byte"),
                     cause));
    return close(Status::difference);
  }

  void mismatch(const Mismatch& found) {
    const auto shown = [](std::uint8_t byte) {
      return fmt::format("{} ({:02x})", literal({&byte, 1}, 1), byte);
    };
    if (!found.actual) {
      open("cut_short", found.offset,
           fmt::format("The output is cut short: its {} are right, and the text goes on.",
                       counted(found.offset, "byte")));
    } else if (!found.expected) {
      open("too_long", found.offset,
           fmt::format("The output goes on after the text's {}.", counted(found.offset, "byte")));
    } else {
      open("wrong_byte", found.offset,
           fmt::format("The first wrong byte is at offset {}: {} in place of {}.", found.offset,
                       shown(*found.actual), shown(*found.expected)));
    }
    json_.set("expected", found.expected);
    json_.set("actual", found.actual);
    is_cut_short_ = !found.actual;
  }

  void place_in_archive(const archive::Entry& entry, std::uint64_t offset, const Codec& codec) {
    json_.set("entry", entry.name);
    json_.set("offset_in_entry", offset);
    json_.set("offset_in_block", entry.offset + offset);
    json_.set("codec", codec.to_string());
    print(fmt::format("That is offset {} of {}, which is {}.\n", offset, describe(entry),
                      codec.to_string()));
    if (entry.offset == 0) return;
    print(fmt::format("Offsets below count in its solid block, where it starts at {}.\n",
                      entry.offset));
  }

  // How far the reference must be able to decode, for `explain`.
  std::uint64_t reach(std::uint64_t offset) const {
    return offset + 1 + (is_cut_short_ ? kLookAhead : 0);
  }

  Status explain(const Coding& coding, ByteView stream, std::uint64_t size, std::uint64_t offset) {
    const Surroundings surroundings(coding, stream, size, offset, reach(offset));
    surroundings.add_to(json_);
    print("\n" + surroundings.text());
    return close(Status::difference);
  }

  Status leave_unexplained() {
    print(fmt::format("The reference traces only the first {} of a block.\n",
                      format_size(kMaxRawSize)));
    return close(Status::difference);
  }

  Status close(Status status) {
    json_.set("ok", status == Status::agreement);
    if (as_json_) fmt::print("{}\n", json_.line());
    return status;
  }

 private:
  // A decoder that fails often loses the output in its buffer, which may be this large.
  static constexpr std::uint64_t kLookAhead = kMiB;

  void open(std::string_view kind, std::uint64_t offset, const std::string& message) {
    json_ = Json::object({{"ok", false}, {"kind", kind}, {"message", message}, {"offset", offset}});
    print(message + "\n");
  }

  void print(const std::string& text) const {
    if (as_json_) return;
    fmt::print("{}", text);
    std::fflush(stdout);
  }

  bool as_json_;
  bool is_cut_short_ = false;
  Json json_;
};

// The optimized engine is quick, but only the reference keeps all the text before a fault.
Reading read_quickly(const Coding& coding, ByteView stream, std::uint64_t size) {
  try {
    if (coding.format == Format::raw) return {decode_raw(coding.codec, stream, size)};
    if (coding.format == Format::message) {
      return {
          Dictionary(*coding.sample, coding.codec).decompress(stream, coding.limit.value_or(size))};
    }
    Bytes text;
    if (coding.sample) {
      with_dictionary::decompress(source_of(stream), sink_into(text, size),
                                  Dictionary::deferred(*coding.sample));
    } else if (coding.format == Format::pmz) {
      decompress(source_of(stream), sink_into(text, size));
    } else {
      decode_zip98(source_of(stream), sink_into(text, size));
    }
    return {std::move(text)};
  } catch (const Error& error) {
    if (error.code() == ErrorCode::too_large && !coding.limit) throw;
    return read_stream(coding, stream, size);
  }
}

// Compares the entries one after the other, and knows in which of them it is.
class EntryComparer {
 public:
  struct Damage {
    std::string cause;
  };

  EntryComparer(const ArchiveInput& input, const Source& actual) : input_(input), bytes_(actual) {}

  // Throws a `Mismatch` or a `Damage`, if there is one.
  void run() {
    input_.read({[this](ByteView text) { bytes_.compare(text); },
                 [this](const archive::Entry&) { next_entry(); },
                 [this](const archive::Entry& entry, const Error& error) { fail(entry, error); }});
    if (passed_over_ > 0 && passed_over_ == bytes_.offset()) {
      throw Trouble("nothing could be compared");
    }
    bytes_.expect_end();
  }

  std::uint64_t offset() const { return bytes_.offset(); }
  std::uint64_t passed_over() const { return passed_over_; }
  const archive::Entry& entry() const { return input_.entries()[done_]; }
  std::uint64_t offset_in_entry() const { return bytes_.offset() - entry_start_; }

 private:
  void next_entry() {
    ++done_;
    entry_start_ = bytes_.offset();
  }

  void fail(const archive::Entry& entry, const Error& error) {
    const std::string cause = printable(error.what());
    if (!entry.block || input_.reader().blocks()[*entry.block].codec) {
      throw Damage{describe(entry) + " itself is damaged: " + cause};
    }
    complain(describe(entry) + " is not compared: " + cause);
    if (!bytes_.pass_over(entry.size)) throw Trouble("the output ends within " + describe(entry));
    passed_over_ += entry.size;
    next_entry();
  }

  const ArchiveInput& input_;
  Comparer bytes_;
  std::size_t done_ = 0;
  std::uint64_t entry_start_ = 0;
  std::uint64_t passed_over_ = 0;
};

}  // namespace

Status compare_output(const Coding& coding, ByteView stream, std::uint64_t size,
                      const Source& actual, const TraceOptions& options) {
  OutputReport verdict(options);
  Comparer comparer(actual);
  try {
    const Reading reading = read_quickly(coding, stream, size);
    comparer.compare(reading.text);
    if (reading.fault) {
      return verdict.bad_input(comparer.offset(),
                               "the stream itself is bad: " + describe(*reading.fault));
    }
    comparer.expect_end();
    return verdict.agreement(comparer.offset());
  } catch (const Mismatch& found) {
    verdict.mismatch(found);
    return verdict.explain(coding, stream, size, found.offset);
  }
}

Status compare_output(const ArchiveInput& input, const Source& actual,
                      const TraceOptions& options) {
  OutputReport verdict(options);
  EntryComparer comparer(input, actual);
  try {
    comparer.run();
    return verdict.agreement(comparer.offset() - comparer.passed_over());
  } catch (const EntryComparer::Damage& damage) {
    return verdict.bad_input(comparer.offset(), damage.cause);
  } catch (const Mismatch& found) {
    verdict.mismatch(found);
    if (!found.expected) return verdict.close(Status::difference);
  }
  const archive::Entry& entry = comparer.entry();
  const std::size_t block = entry.block.value_or(0);
  const std::uint64_t offset = entry.offset + comparer.offset_in_entry();
  verdict.place_in_archive(entry, comparer.offset_in_entry(),
                           input.reader().blocks()[block].readable_codec());
  if (verdict.reach(offset) + kKiB > kMaxRawSize) return verdict.leave_unexplained();
  const BlockStream loaded = input.load(block, verdict.reach(offset));
  return verdict.explain(loaded.coding, loaded.stream, loaded.size, offset);
}

}  // namespace pmzip::oracle
