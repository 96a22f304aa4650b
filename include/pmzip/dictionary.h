#ifndef PMZIP_DICTIONARY_H
#define PMZIP_DICTIONARY_H

/* Short texts, compressed by a model that has read a sample of similar text. This is the C form of
   dictionary.hpp. Unlike other handles, a dictionary may be used by any number of threads at once.
 */

#include "pmzip/pmzip.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pmzip_dictionary pmzip_dictionary;

/* Copies the sample, of at most 64 MiB, and reads it. The options give the codec, which must be
   blend or ppmii; if none was set, it is "blend". A level stands for one of the two, the same in
   every release. The options' memory limit and progress function apply to this call. `*dictionary`
   is NULL on failure. */
PMZIP_API pmzip_status pmzip_dictionary_new(const pmzip_options* options, const void* sample,
                                            size_t sample_size, pmzip_dictionary** dictionary);
/* Options, streams and readers that have the dictionary keep it as long as they need it. */
PMZIP_API void pmzip_dictionary_free(pmzip_dictionary* dictionary);

/* ---- Messages, which have no checksum. `*size` is the room in the output on entry, and its length
   on success. ---- */

/* A message may be longer than its text. After PMZIP_ERROR_OUTPUT_TOO_SMALL, `*size` is the room
   that it needs. */
PMZIP_API pmzip_status pmzip_compress_message(const pmzip_dictionary* dictionary, const void* text,
                                              size_t text_size, void* message, size_t* size);
/* The room is the limit on the text: decoding stops there, with PMZIP_ERROR_OUTPUT_TOO_SMALL. */
PMZIP_API pmzip_status pmzip_decompress_message(const pmzip_dictionary* dictionary,
                                                const void* message, size_t message_size,
                                                void* text, size_t* size);

/* ---- Frames, which have checksums and name their dictionary. ---- */

/* For every call, stream and reader that codes frames. They compress with the dictionary's codec.
   The calls for raw and zip98 streams refuse such options. NULL takes the dictionary away. */
PMZIP_API pmzip_status pmzip_options_set_dictionary(pmzip_options* options,
                                                    const pmzip_dictionary* dictionary);

#ifdef __cplusplus
}
#endif

#endif
