#include "optimized/blend/loops.hpp"

#include "optimized/blend/avx2.hpp"
#include "optimized/blend/decoder.hpp"
#include "optimized/blend/encoder.hpp"
#include "optimized/blend/plain.hpp"
#include "optimized/support/cpu.hpp"

namespace pmzip::optimized::blend {

struct Avx2Kernels;

namespace {

template <Effort kEffort, class Loop>
void run_at_effort(const Work& work, Loop loop) {
  with_best_kernels<PlainKernels, Avx2Kernels>([&]<class Kernels>(Kernels) {
    loop(Model<kEffort, Kernels>(work.settings, work.tables, work.changes));
  });
}

template <class Loop>
void run_with_model(const Work& work, Loop loop) {
  switch (work.settings.effort) {
    case 1:
      return run_at_effort<kEfforts[0]>(work, loop);
    case 2:
      return run_at_effort<kEfforts[1]>(work, loop);
    default:
      return run_at_effort<kEfforts[2]>(work, loop);
  }
}

}  // namespace

void encode_stretch(const Work& work, ByteView text, const AnswerSink& sink) {
  run_with_model(work, [&]<Effort kEffort, class Kernels>(const Model<kEffort, Kernels>& model) {
    BatchEncoder<kEffort, Kernels> encoder;
    encoder.encode(model, work.cursor, text.data(), static_cast<std::uint32_t>(text.size()), sink);
  });
}

void decode_stretch(const Work& work, std::span<std::uint8_t> text, AnswerSource& source) {
  run_with_model(work, [&](const auto& model) {
    decode_bytes(model, work.cursor, text.data(), static_cast<std::uint32_t>(text.size()), source);
  });
}

}  // namespace pmzip::optimized::blend
