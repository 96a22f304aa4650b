#pragma once

#include <cstdint>
#include <string>

#include "conformance/cases/scope.hpp"
#include "pmzip/fuzz.h"

namespace pmzip::fuzz {

// A pmzip_fuzz_port that is known to be valid, with its defaults filled in.
struct Port {
  // Throws an Error that names the fault.
  explicit Port(const pmzip_fuzz_port& table);

  const CodecInfo& info() const { return scope.base().info(); }
  bool is_raw() const { return scope.format() == Format::raw; }
  bool takes_bad_streams() const {
    return decode != nullptr && bad_streams != PMZIP_FUZZ_GOOD_ONLY;
  }
  // The codec's name, or "zip98".
  std::string corpus_name() const;

  // The format, and the settings that the port supports.
  conformance::Scope scope;
  pmzip_fuzz_coder encode;
  pmzip_fuzz_coder decode;
  pmzip_fuzz_bad_streams bad_streams;
  std::uint64_t longest_text;
};

// What a port's encoder or decoder did.
struct Answer {
  int status = 0;
  Bytes output;
};

// Throws a Finding if the coder claims more output than it had room for.
Answer call(pmzip_fuzz_coder coder, const Codec& codec, unsigned variant, ByteView input,
            std::size_t room);

}  // namespace pmzip::fuzz
