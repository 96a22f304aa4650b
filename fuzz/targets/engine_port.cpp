// The optimized engine behind the table of pmzip/fuzz.h.

#include <algorithm>

#include "conformance/lzfg/invariants.hpp"
#include "conformance/lzfg/pool_invariants.hpp"
#include "fuzz/targets/targets.hpp"
#include "optimized/engine.hpp"
#include "optimized/support/cpu.hpp"
#include "pmzip/zip98.hpp"

namespace pmzip::fuzz {
namespace {

// What a job's variant selects.
struct Variant {
  explicit Variant(const pmzip_fuzz_job& job)
      : pauses_at_each_step((job.variant & 2) != 0),
        piece(std::size_t{1} << 4 * (job.variant >> 2 & 3)),
        watches_tries(job.variant >> 4 == 15) {
    if ((job.variant & 1) != 0) plain_kernels.emplace();
  }

  optimized::Checkpoints checkpoints() const {
    return pauses_at_each_step ? optimized::Checkpoints({}, 1) : optimized::Checkpoints();
  }

  // Checking the tries after every step takes quadratic time.
  bool watches(const Codec& codec, std::size_t size) const {
    return watches_tries && size <= 256 && codec.info().algorithm == "lzfg";
  }

  Source source(ByteView bytes) const {
    return [whole = source_of(bytes), most = piece](std::span<std::uint8_t> buffer) {
      return whole(buffer.first(std::min(buffer.size(), most)));
    };
  }

  std::optional<optimized::WithoutAvx2> plain_kernels;
  bool pauses_at_each_step;
  // The most that a source gives at a time.
  std::size_t piece;
  bool watches_tries;
};

Sink output_of(pmzip_fuzz_job* job) {
  return [job](ByteView piece) {
    const std::size_t kept = std::min(piece.size(), job->output_room - job->output_size);
    std::copy_n(piece.begin(), kept, job->output + job->output_size);
    job->output_size += kept;
    if (kept != piece.size()) throw Error(ErrorCode::output_too_small);
  };
}

template <class Work>
int status_of(Work work) {
  try {
    work();
    return 0;
  } catch (const Error& error) {
    return static_cast<int>(error.code());
  }
}

}  // namespace

int encode_optimized_raw(pmzip_fuzz_job* job) {
  const Variant variant(*job);
  const Codec codec = Codec::parse(job->codec);
  const ByteView text(job->input, job->input_size);
  if (variant.watches(codec, text.size())) {
    require_silent(conformance::check_lzfg_encoding(codec, text));
    require_silent(conformance::check_lzfg_pool_encoding(codec, text));
  }
  optimized::Checkpoints checkpoints = variant.checkpoints();
  return status_of([&] { output_of(job)(optimized::encode(codec, text, checkpoints)); });
}

int decode_optimized_raw(pmzip_fuzz_job* job) {
  const Variant variant(*job);
  const Codec codec = Codec::parse(job->codec);
  const ByteView stream(job->input, job->input_size);
  const std::size_t size = job->output_room;
  if (variant.watches(codec, size)) {
    require_silent(conformance::check_lzfg_decoding(codec, stream, size));
    require_silent(conformance::check_lzfg_pool_decoding(codec, stream, size));
  }
  // A decoder's text starts with any content.
  Bytes text(size + optimized::kTextSlack, static_cast<std::uint8_t>(job->variant));
  optimized::Checkpoints checkpoints = variant.checkpoints();
  const int status = status_of([&] {
    optimized::decode(codec, stream, {text.data(), size}, checkpoints);
  });
  output_of(job)(ByteView(text).first(status == 0 ? size : checkpoints.passed()));
  return status;
}

int decode_with_other_kernels(pmzip_fuzz_job* job) {
  job->variant ^= 1;
  return decode_optimized_raw(job);
}

int encode_optimized_zip98(pmzip_fuzz_job* job) {
  const Variant variant(*job);
  return status_of([&] {
    encode_zip98(Codec::parse(job->codec), variant.source({job->input, job->input_size}),
                 output_of(job));
  });
}

int decode_optimized_zip98(pmzip_fuzz_job* job) {
  const Variant variant(*job);
  return status_of([&] {
    decode_zip98(variant.source({job->input, job->input_size}), output_of(job));
  });
}

}  // namespace pmzip::fuzz
