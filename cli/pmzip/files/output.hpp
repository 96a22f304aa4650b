#pragma once

#include <optional>
#include <string>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/files/pending_file.hpp"
#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {

/// Where the result for one input goes. Its failures are `Problem`s.
class Output {
 public:
  struct Rules {
    bool replace = false;
    /// A device or a FIFO of that name is written to, and not replaced.
    bool allow_special = false;
    /// Runs of zeros become holes, where the output is a file that can have them.
    bool sparse = false;
    /// Without it, `finish` never waits for the disk.
    bool sync = true;
  };

  /// Discards what it is given.
  Output() = default;
  /// Refuses a path that leads to `input`.
  Output(const std::string& path, Rules rules, const Input& input);

  /// For messages.
  const std::string& name() const { return name_; }
  bool is_new_file() const { return file_.has_value(); }
  bool is_terminal() const;
  bool is_pipe() const;

  void write(ByteView data);
  bool can_rewrite() const { return start_.has_value(); }
  /// Overwrites bytes that were written, at an offset from the first of them.
  void rewrite(std::uint64_t offset, ByteView data);

  /// Gives a new file the attributes of `input`, and its name. `durable` puts it on the disk.
  void finish(const Input& input, bool durable, Reporter& reporter);

 private:
  void open_path(const Input& input);
  void use_standard(int descriptor, const Input& input);
  [[noreturn]] void fail_to_write() const;

  std::string name_;
  Rules rules_;
  /// Where the output starts, if it is a regular file that can be written at any offset.
  std::optional<off_t> start_;
  int descriptor_ = -1;
  Descriptor special_;
  std::optional<PendingFile> file_;
  bool replaces_ = false;
};

/// Writes to standard output, and throws a fatal `Problem` if it cannot.
void print(std::string_view text);

}  // namespace pmzip::cli
