#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "archive/archive.hpp"
#include "cli/oracle/support/coding.hpp"

namespace pmzip::oracle {

// A block of an archive, as `read_stream` takes it.
struct BlockStream {
  Coding coding;
  Bytes stream;
  std::uint64_t size = 0;
};

// An archive, and the entries of it that the user asks for.
class ArchiveInput {
 public:
  // Throws `Error` if the directory cannot be read, or has no such entry.
  ArchiveInput(Format format, archive::File file, const std::optional<std::string>& entry);

  const archive::Reader& reader() const { return reader_; }
  bool is_one_entry() const { return chosen_.has_value(); }
  std::span<const archive::Entry> entries() const;
  // With the optimized engine.
  void read(const archive::ReadHooks& hooks) const;

  // Enough of a block for the reference to decode it up to `end`. If that is before the block's
  // end, the listener must stop the decoder there. Throws `Trouble` if it is too far.
  BlockStream load(std::size_t block, std::uint64_t end) const;

 private:
  archive::Reader reader_;
  std::optional<std::size_t> chosen_;
};

// "the entry 'a.txt'", fit for a terminal.
std::string describe(const archive::Entry& entry);

}  // namespace pmzip::oracle
