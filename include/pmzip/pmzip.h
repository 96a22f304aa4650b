#ifndef PMZIP_PMZIP_H
#define PMZIP_PMZIP_H

/* The C interface. No function throws, prints or exits, and the library has no global state. One
   handle is for one thread at a time. Options may be NULL, which means the defaults. */

#include <stddef.h>
#include <stdint.h>

#include "pmzip/error_list.h"
#include "pmzip/export.h"

#ifdef __cplusplus
extern "C" {
#endif

/* PMZIP_OK or one of PMZIP_ERROR_*. Later releases may add errors. */
typedef int pmzip_status;

#define PMZIP_ENUMERATOR(number, name, c_name, message) , PMZIP_ERROR_##c_name = (number)
enum { PMZIP_OK = 0 PMZIP_ERROR_LIST(PMZIP_ENUMERATOR) };
#undef PMZIP_ENUMERATOR

/* These strings are never freed. */
PMZIP_API const char* pmzip_version(void);
PMZIP_API const char* pmzip_status_name(pmzip_status status);
PMZIP_API const char* pmzip_status_message(pmzip_status status);

/* ---- Options. A setter that fails changes nothing. ---- */

typedef struct pmzip_options pmzip_options;

/* NULL if there is no memory. */
PMZIP_API pmzip_options* pmzip_options_new(void);
PMZIP_API void pmzip_options_free(pmzip_options* options);
/* 1 to 9. A level stands for a codec. */
PMZIP_API pmzip_status pmzip_options_set_level(pmzip_options* options, int level);
/* Such as "ppmii:order=6". */
PMZIP_API pmzip_status pmzip_options_set_codec(pmzip_options* options, const char* codec);
PMZIP_API pmzip_status pmzip_options_set_block_size(pmzip_options* options, uint64_t bytes);
/* 0 means one for each processor. */
PMZIP_API pmzip_status pmzip_options_set_threads(pmzip_options* options, unsigned threads);
PMZIP_API pmzip_status pmzip_options_set_memory_limit(pmzip_options* options, uint64_t bytes);
/* Why the last setter failed, in full, or "". Valid until the next call on these options. */
PMZIP_API const char* pmzip_options_error(const pmzip_options* options);

/* ---- One call. `*size` is the room in the output on entry, and its length on success. ---- */

/* Room that is always enough for pmzip_compress, or 0 if that is more than size_t holds. */
PMZIP_API size_t pmzip_compress_bound(const pmzip_options* options, size_t text_size);
PMZIP_API pmzip_status pmzip_compress(const pmzip_options* options, const void* text,
                                      size_t text_size, void* frame, size_t* size);
/* What the frames' records say, without decoding. Bound it before you allocate that much. */
PMZIP_API pmzip_status pmzip_decompressed_size(const void* frames, size_t frames_size,
                                               uint64_t* text_size);
PMZIP_API pmzip_status pmzip_decompress(const pmzip_options* options, const void* frames,
                                        size_t frames_size, void* text, size_t* size);

/* The bare stream of the options' codec, which may be longer than the text. */
PMZIP_API pmzip_status pmzip_encode_raw(const pmzip_options* options, const void* text,
                                        size_t text_size, void* stream, size_t* size);
/* `text_size` is the exact size of the text. */
PMZIP_API pmzip_status pmzip_decode_raw(const pmzip_options* options, const void* stream,
                                        size_t stream_size, void* text, size_t text_size);

/* ---- In pieces of any size. ---- */

typedef struct pmzip_stream pmzip_stream;

/* A call moves both pointers past what it used, and lowers both sizes to match. */
typedef struct pmzip_buffers {
  const uint8_t* input;
  size_t input_size;
  uint8_t* output;
  size_t output_size;
} pmzip_buffers;

enum {
  PMZIP_RUN = 0,   /* more input will follow */
  PMZIP_FLUSH = 1, /* give out everything for the input so far */
  PMZIP_FINISH = 2 /* this is the last of the input */
};

/* The options are copied. `*stream` is NULL on failure. */
PMZIP_API pmzip_status pmzip_compressor_new(const pmzip_options* options, pmzip_stream** stream);
PMZIP_API pmzip_status pmzip_decompressor_new(const pmzip_options* options, pmzip_stream** stream);
PMZIP_API void pmzip_stream_free(pmzip_stream* stream);

/* Repeat a flush or a finish until `*done` is 1. Under PMZIP_RUN, a decompressor sets `*done` at
   the end of each frame. After a fault in the data, every later call returns the same error. */
PMZIP_API pmzip_status pmzip_stream_process(pmzip_stream* stream, pmzip_buffers* buffers,
                                            int action, int* done);
/* Why the last call failed, in full, or "". Valid until the next call on this stream. */
PMZIP_API const char* pmzip_stream_error(const pmzip_stream* stream);

#ifdef __cplusplus
}
#endif

#endif
