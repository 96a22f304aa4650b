#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/kit/comparison.hpp"
#include "fuzz/kit/finding.hpp"

namespace pmzip::fuzz {

// For the targets that are functions of bytes.
inline constexpr std::size_t kLargestByteInput = 4 * kKiB;

// A codec's targets go through the table of pmzip/fuzz.h, as anybody's codec does. Each of the
// others is a function of bytes, and needs only a row in targets.cpp.
struct Target {
  std::string name;
  std::optional<pmzip_fuzz_port> port;

  std::function<void(Input, const reference::RuleListener&)> check;
  // Inputs to grow a corpus from, of at most kLargestByteInput bytes.
  std::function<std::vector<Bytes>()> seeds;
  // The rules that `check` may report.
  reference::Rules rules;
  // If an input can stand for more text than it has bytes: how much.
  std::function<std::uint64_t(Input)> length_of;
};

std::vector<Target> targets();

// Runs a target of either kind. Both targets of a codec have the same corpus.
class Runner {
 public:
  explicit Runner(Target target, std::span<std::uint8_t> counters = {});

  // Throws a Finding.
  void run(ByteView input);

  const std::optional<Port>& port() const { return port_; }
  const RuleCoverage& coverage() const { return coverage_; }
  std::string corpus_name() const { return port_ ? port_->corpus_name() : target_.name; }
  // Whether the target is for one codec's model, and not for what wraps its stream.
  bool fuzzes_a_model() const { return port_ || target_.length_of; }
  // The length of the text that the input stands for.
  std::uint64_t length_of(ByteView input) const;
  // False for a long text on which this target does nothing that the codec's other one does not.
  bool is_worth_replaying(ByteView input) const;

 private:
  Target target_;
  std::optional<Port> port_;
  RuleCoverage coverage_;
};

// The optimized engine as a port.
int encode_optimized_raw(pmzip_fuzz_job* job);
int decode_optimized_raw(pmzip_fuzz_job* job);
// Plain if the encoder took AVX2, and the reverse, so that each text tries both.
int decode_with_other_kernels(pmzip_fuzz_job* job);
int encode_optimized_zip98(pmzip_fuzz_job* job);
int decode_optimized_zip98(pmzip_fuzz_job* job);

// For a codec that can be primed.
Target messages_target(const CodecInfo& info);

void fuzz_frame(Input input, const reference::RuleListener& on_rule);
void fuzz_streaming(Input input);
void fuzz_settings(Input input);
void fuzz_c_api(Input input);
void fuzz_primitives(Input input);
void fuzz_7z(Input input);

// Random choices, and then a text.
std::vector<Bytes> text_seeds();
std::vector<Bytes> frame_seeds();
std::vector<Bytes> settings_seeds();
std::vector<Bytes> seven_zip_seeds();

}  // namespace pmzip::fuzz
