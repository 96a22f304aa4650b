#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"
#include "pmzip/raw.hpp"

namespace pmzip::oracle {

struct VerifyOptions {
  // None means every codec.
  std::vector<std::string> codecs;
  std::vector<std::string> files;
  bool json = false;
};

// The engine that is held against the reference.
struct Candidate {
  std::function<Bytes(const Codec&, ByteView)> encode = encode_raw;
  std::function<Bytes(const Codec&, ByteView, std::uint64_t)> decode = decode_raw;
};

Status run_verify(const VerifyOptions& options, const Candidate& optimized = {});

}  // namespace pmzip::oracle
