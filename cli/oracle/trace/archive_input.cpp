#include "cli/oracle/trace/archive_input.hpp"

#include <algorithm>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

ArchiveInput::ArchiveInput(Format format, archive::File file,
                           const std::optional<std::string>& entry)
    : reader_(format, std::move(file)) {
  if (entry) chosen_ = reader_.find(*entry);
}

std::span<const archive::Entry> ArchiveInput::entries() const {
  const std::span<const archive::Entry> all = reader_.entries();
  return chosen_ ? all.subspan(*chosen_, 1) : all;
}

void ArchiveInput::read(const archive::ReadHooks& hooks) const {
  chosen_ ? reader_.read(*chosen_, hooks) : reader_.read_all(hooks);
}

BlockStream ArchiveInput::load(std::size_t block, std::uint64_t end) const {
  const archive::Block& whole = reader_.blocks()[block];
  // A step is reported once the next has begun.
  constexpr std::uint64_t kOverrun = 4;
  const std::uint64_t size = std::min(whole.size, std::min(end, kMaxRawSize) + kOverrun);
  if (size > kMaxRawSize) {
    throw Trouble("the reference traces only the first " + format_size(kMaxRawSize) +
                  " of a block; --length chooses a part of that");
  }
  const bool is_zip = reader_.format() == Format::zip;
  // A zip98 stream ends by itself, so for it the size is only a limit.
  BlockStream loaded{{is_zip ? Format::zip98 : Format::raw, whole.readable_codec()},
                     {},
                     is_zip ? kMaxRawSize : size};
  // Far more than any text of that size takes.
  loaded.stream.resize(std::min(whole.packed_size, 8 * size + kMiB));
  const Source source = reader_.stream_of(block);
  std::span<std::uint8_t> space = loaded.stream;
  while (const std::size_t count = space.empty() ? 0 : source(space)) space = space.subspan(count);
  loaded.stream.resize(loaded.stream.size() - space.size());
  return loaded;
}

std::string describe(const archive::Entry& entry) {
  return "the entry '" + printable(entry.name) + "'";
}

}  // namespace pmzip::oracle
