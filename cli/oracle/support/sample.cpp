#include "cli/oracle/support/sample.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/oracle/support/display.hpp"
#include "cli/oracle/support/files.hpp"
#include "cli/oracle/support/status.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::oracle {

Sample share_sample(ByteView bytes) { return std::make_shared<Bytes>(bytes.begin(), bytes.end()); }

void declare_dictionary(Arguments& arguments, std::optional<std::string>& path, const char* help) {
  arguments.option("-D,--dictionary", "SAMPLE", path, help);
}

Sample read_sample(const std::optional<std::string>& path, const std::vector<std::string>& others) {
  if (!path) return nullptr;
  if (path == "-" && std::ranges::count(others, "-") > 0) {
    throw Trouble("the dictionary and another file cannot both be standard input");
  }
  const archive::File file = open_file(*path);
  if (file.size > kMaxSampleSize) {
    throw Trouble(fmt::format("{}: larger than {}, the most that a dictionary holds",
                              printable(*path), format_size(kMaxSampleSize)));
  }
  return std::make_shared<Bytes>(read_file(*path, file));
}

void require_takes_dictionary(Format format) {
  if (takes_dictionary(format)) return;
  throw Trouble(fmt::format("the {} format has no dictionary; give --format message or pmz",
                            format_name(format)));
}

}  // namespace pmzip::oracle
