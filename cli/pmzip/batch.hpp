#pragma once

#include <optional>
#include <string>

#include "cli/pmzip/files/dictionary_file.hpp"
#include "cli/pmzip/files/output.hpp"
#include "cli/pmzip/machine.hpp"
#include "cli/pmzip/messages/listing.hpp"

namespace pmzip::cli {

/// Takes the files of a command in turn, and goes on after one that fails.
class Batch {
 public:
  Batch(const Options& options, Reporter& reporter)
      : options_(options),
        reporter_(reporter),
        limits_(memory_limits(options, options.mode)),
        listing_(options) {}

  /// Throws only a `Problem` that ends all work.
  void run();

 private:
  enum class Origin { named, found };

  void take(const std::string& path, Origin origin);
  void take_file(const std::string& path, Origin origin);
  bool suits_operation(const std::string& path) const;
  Input::Rules rules_for(Origin origin) const;
  Format format_of(Input& input) const;
  std::string explain_failure(const Error& error, Input& input) const;
  bool removes_sources() const;
  void protect_dictionary(const Input& input, const std::string& output_path) const;
  void convert(Input& input, const std::string& path);
  void transfer(Input& input, Output& output);
  void remove_source(const Input& input, const Output& output);

  const Options& options_;
  Reporter& reporter_;
  MemoryLimits limits_;
  Listing listing_;
  std::optional<DictionaryFile> dictionary_;
};

}  // namespace pmzip::cli
