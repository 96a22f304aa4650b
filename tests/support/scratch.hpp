#pragma once

#include <string>

#include "pmzip/bytes.hpp"

namespace pmzip::test {

// A temporary folder in which to run other programs.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::string& path() const { return path_; }
  void put(const std::string& name, ByteView content) const;
  Bytes get(const std::string& name) const;
  // Gives a shell command's output, and throws if it fails. In it, $SEVEN_ZIP runs 7-Zip.
  Bytes run(const std::string& command) const;

 private:
  std::string path_;
};

}  // namespace pmzip::test
