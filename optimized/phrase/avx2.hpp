#pragma once

#include "optimized/phrase/plain.hpp"
#include "optimized/support/cpu.hpp"

#if PMZIP_X86

#include <immintrin.h>

namespace pmzip::optimized::phrase {

// plain.hpp says what each function does. Vectors pass by reference, since their callers are
// compiled for any CPU until they are inlined.
struct Avx2Kernels {
  struct Starts {
    __m256i vector;
  };

  PMZIP_AVX2 static void load(Starts& starts, const Model& model) {
    starts.vector = vector_at(&model);
  }

  PMZIP_AVX2 static void drop_label(Starts& starts) {
    starts.vector = _mm256_andnot_si256(_mm256_set_epi64x(0, 0, 0, 0xFFFF), starts.vector);
  }

  // One store with the label in it, from which the next load can be served at once.
  PMZIP_AVX2 static void inherit(Model& heir, const Model& model, std::uint16_t label) {
    Starts starts{vector_at(&model)};
    drop_label(starts);
    store(heir.starts.data(), {_mm256_or_si256(starts.vector, _mm256_set_epi64x(0, 0, 0, label))});
  }

  PMZIP_AVX2 static void store(std::uint16_t* to, const Starts& starts) {
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), starts.vector);
  }

  PMZIP_AVX2 static void average(Starts& mix, const Model& other) {
    mix.vector = _mm256_avg_epu16(mix.vector, vector_at(&other));
  }

  PMZIP_AVX2 static std::uint32_t symbol_at(const Starts& starts, std::uint32_t slot) {
    const __m256i beyond =
        _mm256_cmpgt_epi16(starts.vector, _mm256_set1_epi16(static_cast<std::int16_t>(slot)));
    return _tzcnt_u32(static_cast<std::uint32_t>(_mm256_movemask_epi8(beyond))) / 2 - 1;
  }

  PMZIP_AVX2 static void learn(Model& model, std::uint32_t symbol, const Paces& paces) {
    const __m256i starts = vector_at(&model);
    const __m256i gaps = _mm256_sub_epi16(vector_at(&kTargets[symbol]), starts);
    const __m256i steps = _mm256_mulhi_epi16(gaps, vector_at(&paces));
    store(model.starts.data(), {_mm256_add_epi16(starts, steps)});
  }

  PMZIP_AVX2 static std::uint32_t equal_bytes(const std::uint8_t* left, const std::uint8_t* right) {
    const __m256i equal = _mm256_cmpeq_epi8(vector_at(left), vector_at(right));
    return _tzcnt_u32(~static_cast<std::uint32_t>(_mm256_movemask_epi8(equal)));
  }

  PMZIP_AVX2 static std::uint32_t places_of(std::uint8_t byte, const std::uint8_t* bytes) {
    const __m256i equal =
        _mm256_cmpeq_epi8(vector_at(bytes), _mm256_set1_epi8(static_cast<char>(byte)));
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(equal));
  }

 private:
  PMZIP_AVX2 static __m256i vector_at(const void* address) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(address));
  }
};

}  // namespace pmzip::optimized::phrase

#endif
