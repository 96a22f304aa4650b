#pragma once

#include <optional>

#include "cli/pmzip/options/options.hpp"

namespace pmzip::cli {

/// Codes in the direction, format and engine that the options name. Throws `Error`.
class Coder {
 public:
  struct Ends {
    Source source;
    Sink sink;
    /// What the source is expected to give, so that too much is refused before it is read.
    std::optional<std::uint64_t> source_size;
  };

  explicit Coder(const Options& options);

  void run(const Ends& ends) const;

 private:
  void encode_pmz(const Ends& ends) const;
  void decode_pmz(const Ends& ends) const;
  void encode_zip98(const Ends& ends) const;
  void decode_zip98(const Ends& ends) const;
  void encode_raw(const Ends& ends) const;
  void decode_raw(const Ends& ends) const;

  Bytes read_whole_text(const Ends& ends) const;
  void require_memory(std::uint64_t bytes) const;

  const Options& options_;
  Codec codec_;
  bool uses_reference_;
  unsigned threads_;
  std::uint64_t memory_limit_;
};

}  // namespace pmzip::cli
