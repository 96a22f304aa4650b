/* All that it takes to fuzz lzw.c against pmzip's reference. */

#include <pmzip/fuzz.h>

#include "lzw.h"

static int encode(pmzip_fuzz_job* job) {
  size_t size = job->output_room;
  const size_t entries = pmzip_fuzz_setting(job, "entries");
  if (!lzw_encode(entries, job->input, job->input_size, job->output, &size)) return 1;
  job->output_size = size;
  return 0;
}

static int decode(pmzip_fuzz_job* job) {
  const size_t entries = pmzip_fuzz_setting(job, "entries");
  if (!lzw_decode(entries, job->input, job->input_size, job->output, job->output_room)) return 1;
  job->output_size = job->output_room;
  return 0;
}

static const pmzip_fuzz_port port = {
    .codec = "lzw:code=flat,entries=2..65536",
    .encode = encode,
    .decode = decode,
};

PMZIP_FUZZ(port)
