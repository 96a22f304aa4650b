#include "cli/pmzip/files/dictionary_file.hpp"

#include "cli/pmzip/messages/report.hpp"
#include "common/priming.hpp"

namespace pmzip::cli {
namespace {

Bytes read_sample(Input& input) {
  require_sample_size(input.size().value_or(0));
  Bytes sample;
  sample.reserve(input.size().value_or(0));
  Bytes piece(64 * kKiB);
  while (const std::size_t count = input.read(piece)) {
    require_sample_size(sample.size() + count);
    sink_into(sample)(std::span(piece).first(count));
  }
  return sample;
}

}  // namespace

bool DictionaryFile::is_at(const std::string& path) const {
  FileStatus other{};
  return stat(path.c_str(), &other) == 0 && is(other);
}

DictionaryFile read_dictionary(const std::string& path, const Options& options) {
  const auto unusable = [&](const std::string& cause) {
    return Problem(Problem::Kind::fatal, path, "cannot be the dictionary: " + cause);
  };
  try {
    FileStatus status{};
    if (stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode))
      fail(path, "it is a directory");
    Input input(path, {});
    // A compressed file names its own codec.
    const Codec codec =
        options.mode == Mode::compress ? options.chosen_codec() : default_dictionary_codec();
    return {Dictionary::deferred(read_sample(input), codec), input.status()};
  } catch (const Problem& problem) {
    throw unusable(problem.cause());
  } catch (const Error& error) {
    throw unusable(cause_of(error));
  }
}

}  // namespace pmzip::cli
