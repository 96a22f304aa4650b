#ifndef PMZIP_FUZZ_H
#define PMZIP_FUZZ_H

/* Differential fuzzing of your codec against pmzip's reference, in one process. Fill a
   pmzip_fuzz_port, name it in PMZIP_FUZZ, and link libpmzip-fuzz with -fsanitize=fuzzer.
   docs/fuzzing.md has an example. */

#include <stddef.h>
#include <stdint.h>

#include "pmzip/export.h"

#ifdef __cplusplus
extern "C" {
#endif

/* One text to encode, or one stream to decode. Both buffers are exactly as large as stated, so
   AddressSanitizer sees any access beyond them. */
typedef struct pmzip_fuzz_job {
  /* With every setting, such as "lzw:code=phased,entries=9". */
  const char* codec;
  /* 0 to 255, for choices of your own that must not change the result, such as a buffer's size. */
  unsigned variant;
  const uint8_t* input;
  size_t input_size;
  uint8_t* output;
  /* For the decoder of a raw stream, this is the size of the text. */
  size_t output_room;
  /* Yours to set. A decoder that fails may say how far it got, which sharpens the report. */
  size_t output_size;
} pmzip_fuzz_job;

/* The value of one of the job's settings: a size in bytes, or a choice by its number in the spec.
   Aborts if the codec has no such setting. */
PMZIP_API uint64_t pmzip_fuzz_setting(const pmzip_fuzz_job* job, const char* key);

/* Returns 0 on success. Anything else rejects the input, or says that the output has no room. */
typedef int (*pmzip_fuzz_coder)(pmzip_fuzz_job* job);

/* What a decoder must do with a stream that the reference rejects. */
typedef enum pmzip_fuzz_bad_streams {
  PMZIP_FUZZ_MUST_REJECT,
  /* Anything but crash. Most decoders of ZIP and 7z files leave the rejecting to a CRC. */
  PMZIP_FUZZ_MAY_ACCEPT,
  /* It gets only the streams that the encoder writes. */
  PMZIP_FUZZ_GOOD_ONLY,
  /* It returns the number of the reference's error (pmzip/error_list.h), and as far as both have
     decoded, their texts agree. */
  PMZIP_FUZZ_SAME_ERROR
} pmzip_fuzz_bad_streams;

/* Only `codec` and one of the two coders are required. Leave the rest 0. */
typedef struct pmzip_fuzz_port {
  /* The codec, and the settings that you support: "ppmii:order=2..16,memory=1MiB..1GiB/1MiB".
     A setting is VALUE, LOW..HIGH, or LOW..HIGH/UNIT for multiples of UNIT. One that is left out
     takes every value. */
  const char* codec;
  /* "raw" (the default) or "zip98". */
  const char* format;
  pmzip_fuzz_coder encode;
  pmzip_fuzz_coder decode;
  pmzip_fuzz_bad_streams bad_streams;
  /* In bytes; 5 MiB by default. The environment variable PMZIP_FUZZ_LONGEST can lower it. */
  size_t longest_text;
} pmzip_fuzz_port;

/* The three calls behind PMZIP_FUZZ, for a harness in another language. They are for one thread.

   pmzip_fuzz_start exits with status 2 if the table is not valid. The rules that an input reaches
   are counted in `counters`, which the fuzzer should take as coverage. `argv` is the program's, and
   may be NULL. */
PMZIP_API void pmzip_fuzz_start(const pmzip_fuzz_port* port, uint8_t* counters,
                                size_t counter_count, char** argv);
/* Any bytes are an input. If your codec is wrong, this prints a report and aborts. */
PMZIP_API void pmzip_fuzz_run(const uint8_t* data, size_t size);
/* Replaces the input with the next to try, and returns its size. The first are pmzip's corpus. */
PMZIP_API size_t pmzip_fuzz_mutate(uint8_t* data, size_t size, size_t max_size, unsigned seed);

#ifdef __cplusplus
}
#define PMZIP_FUZZ_ENTRY extern "C" PMZIP_API
#else
#define PMZIP_FUZZ_ENTRY PMZIP_API
#endif

/* Defines an array that libFuzzer reads as coverage after each input. Only on ELF systems does it
   look for one. */
#ifdef __ELF__
#define PMZIP_FUZZ_COUNTERS(name)   \
  __attribute__((used, aligned(64), \
                 section("__libfuzzer_extra_counters"))) static uint8_t name[1024]
#else
#define PMZIP_FUZZ_COUNTERS(name) static uint8_t name[1024]
#endif

/* Defines libFuzzer's entry points for a pmzip_fuzz_port. Use it once, with no semicolon. */
#define PMZIP_FUZZ(port)                                                                       \
  PMZIP_FUZZ_COUNTERS(pmzip_fuzz_counters);                                                    \
  PMZIP_FUZZ_ENTRY int LLVMFuzzerInitialize(int* argc, char*** argv) {                         \
    (void)argc;                                                                                \
    pmzip_fuzz_start(&(port), pmzip_fuzz_counters, sizeof pmzip_fuzz_counters, *argv);         \
    return 0;                                                                                  \
  }                                                                                            \
  PMZIP_FUZZ_ENTRY int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {              \
    pmzip_fuzz_run(data, size);                                                                \
    return 0;                                                                                  \
  }                                                                                            \
  PMZIP_FUZZ_ENTRY size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, \
                                                  unsigned seed) {                             \
    return pmzip_fuzz_mutate(data, size, max_size, seed);                                      \
  }

#endif
