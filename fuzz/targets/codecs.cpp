#include "conformance/differential.hpp"
#include "conformance/lzfg/invariants.hpp"
#include "conformance/lzfg/pool_invariants.hpp"
#include "fuzz/targets/targets.hpp"

namespace pmzip::fuzz {

using namespace conformance;

// Checking the tries after every step takes quadratic time.
constexpr std::size_t kLongestWatchedText = 256;

void fuzz_encoding(const CodecInfo& info, Input input) {
  const Codec codec = input.settings_for(info);
  const ByteView text = input.rest();
  require_silent(compare_encoders(codec, text));
  if (info.algorithm == "lzfg" && text.size() <= kLongestWatchedText) {
    require_silent(check_lzfg_encoding(codec, text));
    require_silent(check_lzfg_pool_encoding(codec, text));
  }
}

// An arbitrary stream soon breaks a rule. A damaged valid one does so in a well-filled model.
void fuzz_decoding(const CodecInfo& info, Input input) {
  const Codec codec = input.settings_for(info);
  const bool arbitrary = input.flag();
  const std::uint64_t any_size = input.number(2) % 4096;
  const Damage damage(input);
  const ByteView data = input.rest();
  const Bytes stream = arbitrary ? Bytes(data.begin(), data.end())
                                 : damage.done_to(encode_raw(Engine::optimized, codec, data));
  const std::uint64_t size = arbitrary ? any_size : data.size();
  require_silent(compare_decoders(codec, stream, size));
  if (info.algorithm == "lzfg" && size <= kLongestWatchedText) {
    require_silent(check_lzfg_decoding(codec, stream, size));
    require_silent(check_lzfg_pool_decoding(codec, stream, size));
  }
}

void fuzz_zip98(Input input) {
  const std::array<std::uint64_t, 3> settings{
      2 + input.number(1) % 15, (1 + input.number(1) % 4) * kMiB, input.number(1) % 2};
  const Codec codec(Codec::parse("ppmii").info(), settings);
  const Damage damage(input);
  const ByteView text = input.rest();

  const Bytes stream = encode_zip98(Engine::reference, codec, text);
  require(stream == encode_zip98(Engine::optimized, codec, text), "the streams differ");
  require(decode_zip98(Engine::optimized, stream) == Verdict{{text.begin(), text.end()}},
          "the text is lost");

  // The format has no size, so a short stream can stand for a very long text. The optimized
  // engine meets that limit a buffer late, and may find a fault first.
  constexpr std::uint64_t kLongest = 16 * kKiB;
  const Bytes damaged = damage.done_to(stream);
  const Verdict plain = decode_zip98(Engine::reference, damaged, kLongest);
  const Verdict fast = decode_zip98(Engine::optimized, damaged, kLongest);
  require(plain == fast || (plain.error == ErrorCode::too_large && fast.error),
          "the verdicts differ");
}

}  // namespace pmzip::fuzz
