#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"
#include "pmzip/dictionary.hpp"
#include "pmzip/raw.hpp"

namespace pmzip::oracle {

struct VerifyOptions {
  // None means every codec.
  std::vector<std::string> codecs;
  std::vector<std::string> files;
  bool json = false;
  std::optional<std::string> dictionary;
};

// The engine that is held against the reference.
struct Candidate {
  std::function<Bytes(const Codec&, ByteView)> encode = encode_raw;
  std::function<Bytes(const Codec&, ByteView, std::uint64_t)> decode = decode_raw;
  std::function<Bytes(const Dictionary&, ByteView)> encode_message =
      [](const Dictionary& dictionary, ByteView text) { return dictionary.compress(text); };
  std::function<Bytes(const Dictionary&, ByteView, std::uint64_t)> decode_message =
      [](const Dictionary& dictionary, ByteView message, std::uint64_t limit) {
        return dictionary.decompress(message, limit);
      };
};

Status run_verify(const VerifyOptions& options, const Candidate& optimized = {});

}  // namespace pmzip::oracle
