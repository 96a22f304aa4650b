#pragma once

#include <string>

#include "cli/pmzip/files/descriptor.hpp"

namespace pmzip::cli {

/// A new file that appears under its name only when it is published. Until then it has no name,
/// or a hidden one if the file system needs a name, and an error or a signal leaves nothing behind.
class PendingFile {
 public:
  explicit PendingFile(const std::string& path);
  PendingFile(const PendingFile&) = delete;
  ~PendingFile();

  int descriptor() const { return file_.get(); }

  /// With `durable`, the content is on the disk before it gets the name, and the name is on the
  /// disk before this returns.
  void publish(bool replace, bool durable);

 private:
  std::string path_of_descriptor() const;
  bool link_as(const std::string& name) const;
  void take_hidden_name();
  void forget_hidden_name();
  bool move_into_place(bool replace);
  void sync_directory() const;

  std::string path_;
  std::string name_;
  std::string hidden_name_;
  Descriptor directory_;
  Descriptor file_;
};

[[noreturn]] void refuse_existing(const std::string& path);

}  // namespace pmzip::cli
