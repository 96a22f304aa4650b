#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/check/failure/place.hpp"

namespace pmzip::oracle {

// Makes pmzip-failure-N within `parent`, beside any earlier ones. Throws `Trouble`.
std::string new_failure_directory(const std::string& parent);

// A failure as the user is told of it: located among the reference's steps and rules, and saved.
class Finding {
 public:
  // `first_size` is that of the input before it was shrunk.
  Finding(const Subject& subject, Failure failure, std::size_t first_size, Place place,
          std::vector<conformance::Suspect> suspects);

  const Failure& failure() const { return failure_; }
  std::optional<std::uint64_t> offset() const { return place_.offset; }

  // Writes the input and both outputs. Throws `Trouble`.
  void save(const std::string& directory);

  // What is known before shrinking, in short.
  std::string first_words() const;
  std::string text() const;
  Json json() const;

 private:
  // The bytes that the command got.
  const Bytes& given() const;
  std::string summary() const;
  std::string headline() const;
  Table origin() const;
  Table facts() const;
  std::string describe_suspects() const;
  std::string repeat_command() const;
  std::string trace_command() const;

  Subject subject_;
  Failure failure_;
  std::size_t first_size_;
  Place place_;
  std::vector<conformance::Suspect> suspects_;
  std::optional<std::string> directory_;
};

}  // namespace pmzip::oracle
