#ifndef PMZIP_RANGE_H
#define PMZIP_RANGE_H

/* Reading a part of a pmz file's text, by decoding only the blocks that hold it. This is the C form
   of range.hpp, which tells what is read and checked. */

#include "pmzip/pmzip.h"

#ifdef __cplusplus
extern "C" {
#endif

/* `*size` is the number of bytes wanted from `offset` on. On return it is the number given, which
   on success is less only where the text ends. After a fault, those bytes are still good. */
PMZIP_API pmzip_status pmzip_decompress_range(const pmzip_options* options, const void* frames,
                                              size_t frames_size, uint64_t offset, void* text,
                                              size_t* size);

/* ---- Many reads, or a file that is not in memory. ---- */

typedef struct pmzip_reader pmzip_reader;

/* Puts up to `*size` bytes of the file, from `offset` on, into `space`, and sets `*size` to their
   number: 0 at or past the end. It is called on the calling thread only. Unless it returns 0, the
   call fails with PMZIP_ERROR_CANCELLED. */
typedef int (*pmzip_read_function)(void* context, uint64_t offset, void* space, size_t* size);

/* The options are copied. `*reader` is NULL on failure. */
PMZIP_API pmzip_status pmzip_reader_new(const pmzip_options* options, pmzip_read_function function,
                                        void* context, pmzip_reader** reader);
PMZIP_API void pmzip_reader_free(pmzip_reader* reader);

/* `*size` is as for pmzip_decompress_range. After a fault, other parts can still be read. */
PMZIP_API pmzip_status pmzip_reader_read(pmzip_reader* reader, uint64_t offset, void* text,
                                         size_t* size);
/* What the frames' records say, without decoding. */
PMZIP_API pmzip_status pmzip_reader_size(pmzip_reader* reader, uint64_t* text_size);
/* Why the last call failed, in full, or "". Valid until the next call on this reader. */
PMZIP_API const char* pmzip_reader_error(const pmzip_reader* reader);

#ifdef __cplusplus
}
#endif

#endif
