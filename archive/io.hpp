#pragma once

// Where an archive is read from and written to. Both formats keep their directory at the end, so
// reading jumps about, and writing goes back to the start.

#include <cstdint>
#include <functional>
#include <span>

#include "pmzip/bytes.hpp"

namespace pmzip::archive {

/// Bytes that can be read in any order.
struct File {
  std::uint64_t size = 0;
  /// Fills all of its second argument from that offset, or throws. It is never asked for bytes
  /// past `size`.
  std::function<void(std::uint64_t, std::span<std::uint8_t>)> read_at;
};

/// `bytes` must outlive the file.
File file_of(ByteView bytes);

/// All that a pipe gives. Beyond 4 MiB it is kept in a nameless file in $TMPDIR, or else in /tmp,
/// whose failures are `std::system_error`s.
File spool(const Source& source);

/// `count` bytes of a file, which must hold them and outlive the source.
Source part_of(const File& file, std::uint64_t offset, std::uint64_t count);

void copy_all(const Source& source, const Sink& sink);

struct Target {
  Sink append;
  /// Overwrites bytes that were appended, at an offset from the first of them. Leave it empty for
  /// a pipe: the archive is then gathered as by `spool`, and appended once it is whole.
  std::function<void(std::uint64_t, ByteView)> rewrite;
};

/// Runs `write` on a target that can rewrite: `target` itself, or else a spool that it then gets.
void with_rewriting(const Target& target, const std::function<void(const Target&)>& write);

}  // namespace pmzip::archive
