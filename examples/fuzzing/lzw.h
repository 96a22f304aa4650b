#ifndef EXAMPLE_LZW_H
#define EXAMPLE_LZW_H

/* A small port of spec/lzw.md, with the flat code only. It knows nothing of pmzip. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { kLzwMostEntries = 65536 };

/* `stream_size` gives the room, and takes the size. Returns false if the room is too small. */
bool lzw_encode(size_t entries, const uint8_t* text, size_t size, uint8_t* stream,
                size_t* stream_size);

/* Returns false unless the stream is valid and holds exactly `size` bytes. */
bool lzw_decode(size_t entries, const uint8_t* stream, size_t stream_size, uint8_t* text,
                size_t size);

#endif
