#pragma once

#include <functional>
#include <optional>
#include <string>

#include "cli/oracle/support/sample.hpp"
#include "cli/oracle/support/steps.hpp"
#include "common/format.hpp"
#include "pmzip/codec.hpp"
#include "pmzip/pmzip.hpp"

// The reference engine, in any format but those of archives.
namespace pmzip::oracle {

// These throw `Trouble`, listing the formats. The first gives the format of an archive's streams.
Format parse_format(std::string_view name);
Format parse_any_format(std::string_view name);

// All that decides a stream, besides its text.
struct Coding {
  Format format;
  Codec codec;
  std::uint64_t block_size = kDefaultBlockSize;
  // A message has one, and a frame may.
  Sample sample;
  // A decoder must reject a message whose text is longer.
  std::optional<std::uint64_t> limit;
};

// A message if there is a sample, and else a raw stream: what a frame holds in a block.
Coding bare_coding(const Codec& codec, const Sample& sample);

// The rule that a stream breaks.
struct Fault {
  ErrorCode error;
  std::string section;
};

// "truncated: the data ends too soon (spec/primitives.md section 2.2)".
std::string describe(const Fault& fault);
Json to_json(const Fault& fault);

struct Reading {
  // After a fault, as much as was decoded before it.
  Bytes text;
  std::optional<Fault> fault;
};

using TraceListener = std::function<void(const TracedStep&)>;

// Steps and rules are reported in the order in which the reference meets them.
Bytes write_stream(const Coding& coding, ByteView text, const TraceListener& listener = {},
                   const reference::RuleListener& on_rule = {});

// The same with `bare_coding`, and quicker, for a listener that needs no step's bytes.
Bytes write_bare(const Codec& codec, const Sample& sample, ByteView text,
                 const reference::StepListener& on_step = {});

// `size` is that of a raw stream's text. For the other formats it is a limit, past which the error
// `too_large` is thrown; but a message that passes the coding's own limit has a fault. The records
// of a frame are reported as steps too.
//
// To spare time, the steps that end before `from` are left out, but for the last one. So are the
// rules of a frame's blocks that end before it.
Reading read_stream(const Coding& coding, ByteView stream, std::uint64_t size,
                    const TraceListener& listener = {}, const reference::RuleListener& on_rule = {},
                    std::uint64_t from = 0);

}  // namespace pmzip::oracle
