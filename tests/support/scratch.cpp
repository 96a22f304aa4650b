#include "tests/support/scratch.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "tests/support/files.hpp"

namespace pmzip::test {

Scratch::Scratch() : path_(std::filesystem::temp_directory_path() / "pmzip-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void Scratch::put(const std::string& name, ByteView content) const {
  std::ofstream(path_ + "/" + name, std::ios::binary)
      .write(reinterpret_cast<const char*>(content.data()),
             static_cast<std::streamsize>(content.size()));
}

Bytes Scratch::get(const std::string& name) const { return read_file(path_ + "/" + name); }

Bytes Scratch::run(const std::string& command) const {
  setenv("SCRATCH", path_.c_str(), 1);
  const std::string script =
      "cd \"$SCRATCH\" && export LC_ALL=C.UTF-8 TZ=UTC && "
      "SEVEN_ZIP=$(command -v 7zz || command -v 7z) && { " +
      command + "; } >.output";
  if (std::system(script.c_str()) != 0) {
    throw std::runtime_error("this command failed or is not installed: " + command);
  }
  return get(".output");
}

}  // namespace pmzip::test
