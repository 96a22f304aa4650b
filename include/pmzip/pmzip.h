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
/* Decoding fails with PMZIP_ERROR_TOO_LARGE rather than give more text than this. */
PMZIP_API pmzip_status pmzip_options_set_max_size(pmzip_options* options, uint64_t bytes);

/* Is told how many bytes of input are done and how many of output they gave, after each block and
   many times a second within one, on the calling thread only. Unless it returns 0, the call fails
   with PMZIP_ERROR_CANCELLED. To cancel from another thread, set a flag that this function reads.
 */
typedef int (*pmzip_progress_function)(void* context, uint64_t input, uint64_t output);
/* NULL takes the function away. */
PMZIP_API pmzip_status pmzip_options_set_progress(pmzip_options* options,
                                                  pmzip_progress_function function, void* context);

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

/* The bare stream of the options' codec, which may be longer than the text. It does not name
   its codec, so here a level keeps for good the codec that it had in the first release. */
PMZIP_API pmzip_status pmzip_encode_raw(const pmzip_options* options, const void* text,
                                        size_t text_size, void* stream, size_t* size);
/* `text_size` is the exact size of the text. */
PMZIP_API pmzip_status pmzip_decode_raw(const pmzip_options* options, const void* stream,
                                        size_t stream_size, void* text, size_t text_size);

/* The data of a ZIP entry of method 98, which may be longer than the text. The options' codec must
   be ppmii with 1 to 256 whole MiB; if none was set, it is "ppmii". */
PMZIP_API pmzip_status pmzip_encode_zip98(const pmzip_options* options, const void* text,
                                          size_t text_size, void* stream, size_t* size);
PMZIP_API pmzip_status pmzip_decode_zip98(const pmzip_options* options, const void* stream,
                                          size_t stream_size, void* text, size_t* size);

/* ---- The codecs and their settings. Indices count from 0; the strings are never freed. ---- */

typedef struct pmzip_codec_info {
  const char* name;
  const char* summary;
  unsigned number; /* names the codec in a frame */
  size_t setting_count;
} pmzip_codec_info;

enum {
  PMZIP_SETTING_NUMBER = 0,
  PMZIP_SETTING_SIZE = 1,   /* bytes */
  PMZIP_SETTING_MEMORY = 2, /* bytes, but a number typed without a unit means MiB */
  PMZIP_SETTING_CHOICE = 3  /* see pmzip_setting_choice */
};

typedef struct pmzip_setting_info {
  const char* key;
  const char* summary;
  int kind;
  uint64_t min;
  uint64_t max;
  uint64_t default_value; /* when the other settings have theirs */
} pmzip_setting_info;

PMZIP_API size_t pmzip_codec_count(void);
PMZIP_API pmzip_status pmzip_codec_at(size_t codec, pmzip_codec_info* info);
PMZIP_API pmzip_status pmzip_setting_at(size_t codec, size_t setting, pmzip_setting_info* info);
/* The word for a value of a choice, or NULL if there is none. */
PMZIP_API const char* pmzip_setting_choice(size_t codec, size_t setting, uint64_t value);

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
/* Stops the blocks that are under way, rather than wait for them. */
PMZIP_API void pmzip_stream_free(pmzip_stream* stream);

/* Repeat a flush or a finish until `*done` is 1. Under PMZIP_RUN, a decompressor sets `*done` at
   the end of each frame. After a fault in the data, every later call returns the same error.
   When the input is idle, PMZIP_RUN with no input gives the blocks that other threads hold. */
PMZIP_API pmzip_status pmzip_stream_process(pmzip_stream* stream, pmzip_buffers* buffers,
                                            int action, int* done);
/* Why the last call failed, in full, or "". Valid until the next call on this stream. */
PMZIP_API const char* pmzip_stream_error(const pmzip_stream* stream);

#ifdef __cplusplus
}
#endif

#endif
