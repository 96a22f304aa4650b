#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "archive/archive.hpp"
#include "archive/coding.hpp"
#include "archive/container.hpp"
#include "archive/seven_zip/layout.hpp"

namespace pmzip::archive {
namespace {

std::string crc_text(std::uint32_t crc) {
  std::array<char, 9> digits{};
  std::snprintf(digits.data(), digits.size(), "%08X", crc);
  return digits.data();
}

std::uint64_t end_of(const Entry& entry) { return entry.offset + entry.size; }

// Decodes blocks, and deals their text out to a run of entries.
class Dealer {
 public:
  Dealer(const Reader& reader, std::span<const Entry> entries, const ReadHooks& hooks,
         const Options& options)
      : reader_(reader), waiting_(entries), hooks_(hooks), options_(options) {}

  void run() {
    while (!waiting_.empty()) {
      if (const std::optional<std::size_t> block = waiting_.front().block) {
        deal_block(*block);
      } else {
        close_entry();
      }
    }
  }

 private:
  // Thrown through the decoder, when the rest of the block is not wanted.
  struct Enough {};

  void deal_block(std::size_t index) {
    const Block& block = reader_.blocks()[index];
    size_ = block.size;
    wanted_ = waiting_.size() == 1 ? end_of(waiting_.front()) : size_;
    position_ = 0;
    std::optional<Error> fault;
    try {
      const Sink text = [this](ByteView piece) { deal(piece); };
      decode_block(block, reader_.stream_of(index), wanted_, text, options_);
      if (position_ < wanted_) throw wrong_size("only " + std::to_string(position_));
    } catch (const Enough&) {
      fault.reset();
    } catch (const Error& error) {
      if (in_hook_) throw;
      fault = error;
    }
    while (!waiting_.empty() && waiting_.front().block.value_or(index) == index) {
      // A fault spares the entries that were complete before it. The last one is not complete
      // until the stream has ended properly.
      const Entry& entry = waiting_.front();
      const bool spared = !entry.block || (end_of(entry) <= position_ && end_of(entry) < size_);
      if (fault && !spared) {
        fail_entry(*fault);
      } else {
        close_entry();
      }
    }
  }

  void deal(ByteView piece) {
    while (!piece.empty()) {
      if (position_ == size_) throw wrong_size("more");
      while (!waiting_.front().block || end_of(waiting_.front()) == position_) close_entry();
      const Entry& entry = waiting_.front();
      const bool inside = position_ >= entry.offset;
      const std::uint64_t boundary = inside ? end_of(entry) : entry.offset;
      const ByteView part =
          piece.first(std::min<std::uint64_t>(piece.size(), boundary - position_));
      if (inside) {
        crc_ = crc_of(part, crc_);
        call(hooks_.text, part);
      }
      position_ += part.size();
      piece = piece.subspan(part.size());
      if (position_ == wanted_ && wanted_ < size_) throw Enough{};
    }
  }

  Error wrong_size(const std::string& found) const {
    return {ErrorCode::bad_archive, "the directory gives the text " + std::to_string(size_) +
                                        " bytes, but the stream holds " + found};
  }

  void close_entry() {
    const std::uint32_t stated = waiting_.front().crc.value_or(crc_);
    if (stated == crc_) return call(hooks_.on_entry, take_entry());
    fail_entry({ErrorCode::bad_checksum, "the data is corrupt: its CRC is " + crc_text(crc_) +
                                             ", and the archive says " + crc_text(stated)});
  }

  void fail_entry(const Error& error) {
    if (hooks_.on_error) return call(hooks_.on_error, take_entry(), error);
    in_hook_ = true;
    throw Error(error);
  }

  const Entry& take_entry() {
    const Entry& entry = waiting_.front();
    waiting_ = waiting_.subspan(1);
    crc_ = 0;
    return entry;
  }

  // A hook may throw an `Error` too, which must not pass for a fault of the stream.
  template <class Hook, class... Arguments>
  void call(const Hook& hook, const Arguments&... arguments) {
    in_hook_ = true;
    if (hook) hook(arguments...);
    in_hook_ = false;
  }

  const Reader& reader_;
  std::span<const Entry> waiting_;
  const ReadHooks& hooks_;
  const Options& options_;
  bool in_hook_ = false;
  // Of the block's text: its length, how much of it is needed, and how much has come.
  std::uint64_t size_ = 0;
  std::uint64_t wanted_ = 0;
  std::uint64_t position_ = 0;
  // Of the first waiting entry's text so far.
  std::uint32_t crc_ = 0;
};

// Refuses a file of the other format at once. A ZIP archive may start with anything else.
std::unique_ptr<Container> open_as(Format format, File file, std::uint64_t memory_limit) {
  if (!is_archive(format)) throw Error(ErrorCode::bad_argument, "an archive is 7z or zip");
  Bytes head(std::min<std::uint64_t>(file.size, seven_zip::kSignature.size()));
  if (!head.empty()) file.read_at(0, head);
  const Format found = format_of(head).value_or(format);
  if (found != format) {
    const std::string name(format_name(found));
    throw Error(ErrorCode::not_archive, "this is a " + name + " archive; use --format=" + name);
  }
  return (format == Format::zip ? zip::open : seven_zip::open)(std::move(file), memory_limit);
}

}  // namespace

std::optional<Format> format_of(ByteView head) {
  const auto starts_with = [head](ByteView start) {
    return head.size() >= start.size() && std::ranges::equal(head.first(start.size()), start);
  };
  if (starts_with(seven_zip::kSignature)) return Format::seven_zip;
  // An entry, or the end record of an archive that has none.
  if (starts_with(bytes_of("PK\3\4")) || starts_with(bytes_of("PK\5\6"))) return Format::zip;
  return std::nullopt;
}

const Codec& Block::readable_codec() const {
  if (codec) return *codec;
  throw refusal.value_or(Error(ErrorCode::unsupported_codec));
}

Reader::Reader(Format format, File file, const Options& options)
    : format_(format),
      options_(options),
      container_(open_as(format, std::move(file), options.memory_limit)) {}

Reader::Reader(Reader&& other) noexcept = default;
Reader& Reader::operator=(Reader&& other) noexcept = default;
Reader::~Reader() = default;

const std::vector<Entry>& Reader::entries() const { return container_->entries; }

const std::vector<Block>& Reader::blocks() const { return container_->blocks; }

std::size_t Reader::find(std::string_view name) const {
  const auto entry = std::ranges::find(entries(), name, &Entry::name);
  if (entry != entries().end()) return entry - entries().begin();
  throw Error(ErrorCode::missing_entry, "the archive has no entry '" + std::string(name) + "'");
}

void Reader::read_all(const ReadHooks& hooks) const {
  Dealer(*this, entries(), hooks, options_).run();
}

void Reader::read(std::size_t entry, const ReadHooks& hooks) const {
  Dealer(*this, {&entries().at(entry), 1}, hooks, options_).run();
}

Source Reader::stream_of(std::size_t block) const {
  blocks().at(block).readable_codec();
  return container_->stream_of(block);
}

}  // namespace pmzip::archive
