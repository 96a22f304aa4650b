#include "conformance/vectors.hpp"

#include <set>

#include "conformance/differential.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip::conformance {
namespace {

void expect_obeyed(const Vector& vector, Engine engine) {
  const bool raw = vector.format == Format::raw;
  const Verdict verdict = raw ? decode_raw(engine, vector.codec, vector.stream, vector.size)
                              : decode_zip98(engine, vector.stream);
  EXPECT_TRUE(verdict == (Verdict{vector.text, vector.error})) << verdict.describe();
  const auto encode = raw ? encode_raw : encode_zip98;
  if (!vector.error) {
    EXPECT_EQ(encode(engine, vector.codec, vector.text) == vector.stream, vector.canonical);
  }
}

PMZIP_FOR_EACH_CODEC(Conformance);

TEST_P(Conformance, BothEnginesObeyTheVectors) {
  for (const Vector& vector : codec_vectors(info())) {
    SCOPED_TRACE(vector.name);
    expect_obeyed(vector, Engine::reference);
    expect_obeyed(vector, Engine::optimized);
  }
}

}  // namespace
}  // namespace pmzip::conformance
