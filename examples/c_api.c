/* Compresses a text in one call, and streams it back a few bytes at a time. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <pmzip/pmzip.h>

static void check(pmzip_status status) {
  if (status == PMZIP_OK) return;
  fprintf(stderr, "%s\n", pmzip_status_message(status));
  exit(1);
}

int main(void) {
  const char text[] = "how much wood would a woodchuck chuck if a woodchuck could chuck wood\n";

  pmzip_options* options = pmzip_options_new();
  check(options != NULL ? PMZIP_OK : PMZIP_ERROR_OUT_OF_MEMORY);
  check(pmzip_options_set_codec(options, "ppmii:order=4"));
  uint8_t frame[512]; /* pmzip_compress_bound gives the room for any text. */
  size_t size = sizeof frame;
  check(pmzip_compress(options, text, strlen(text), frame, &size));
  pmzip_options_free(options);

  pmzip_stream* stream = NULL;
  check(pmzip_decompressor_new(NULL, &stream));
  pmzip_buffers buffers = {frame, size, NULL, 0};
  for (int done = 0; !done;) {
    uint8_t piece[16];
    buffers.output = piece;
    buffers.output_size = sizeof piece;
    check(pmzip_stream_process(stream, &buffers, PMZIP_FINISH, &done));
    fwrite(piece, 1, sizeof piece - buffers.output_size, stdout);
  }
  pmzip_stream_free(stream);
  return 0;
}
