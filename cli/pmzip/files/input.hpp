#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "cli/pmzip/files/descriptor.hpp"

namespace pmzip::cli {

/// The file name that means standard input or output.
inline constexpr std::string_view kStandardStream = "-";

/// A file, or standard input, open for reading. Its failures are `Problem`s.
class Input {
 public:
  struct Rules {
    bool follow_link = true;
    bool allow_special = true;
  };

  Input(const std::string& path, Rules rules);

  /// For messages.
  const std::string& name() const { return name_; }
  const FileStatus& status() const { return status_; }
  bool is_standard() const { return is_standard_; }
  bool is_named_regular_file() const { return !is_standard_ && S_ISREG(status_.st_mode); }
  bool is_terminal() const;

  /// How many bytes there were to read when it was opened, if that is known.
  std::optional<std::uint64_t> size() const { return size_; }

  /// The first bytes, to tell the format by. Call it first; `read` still returns them.
  ByteView head();
  /// Returns 0 only at the end.
  std::size_t read(std::span<std::uint8_t> space);
  /// Passes over `count` bytes, or all that are left.
  void pass_over(std::uint64_t count);
  std::uint64_t bytes_read() const { return bytes_read_; }
  /// Waits at most that long, and tells whether `read` would now return at once.
  bool wait(std::chrono::milliseconds longest) const;

  /// Fills `space` from an offset below `size()`.
  void read_at(std::uint64_t offset, std::span<std::uint8_t> space) const;
  /// Leaves all but the first `count` bytes to the next program that reads the same open file.
  /// A pipe cannot take bytes back.
  void give_back_after(std::uint64_t count) const;

  /// Whether the name still leads to the file that was opened, and nobody has written to it.
  bool is_unchanged() const;

 private:
  void open_file(Rules rules);
  std::size_t read_from_file(std::span<std::uint8_t> space);

  bool is_standard_;
  std::string name_;
  Descriptor file_;
  FileStatus status_{};
  off_t start_ = -1;
  std::optional<std::uint64_t> size_;
  Bytes head_;
  std::uint64_t bytes_read_ = 0;
  bool ended_ = false;
};

}  // namespace pmzip::cli
