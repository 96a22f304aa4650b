// A filter in bounded memory: "c" compresses standard input and "d" decompresses it.

#include <cstdio>
#include <stdexcept>
#include <string_view>

#include <pmzip/pmzip.hpp>

namespace {

void filter(pmzip::Stream&& stream) {
  pmzip::Bytes input(1 << 16);
  pmzip::Bytes output(1 << 16);
  pmzip::ByteView unread;
  for (;;) {
    if (unread.empty()) unread = {input.data(), std::fread(input.data(), 1, input.size(), stdin)};
    if (std::ferror(stdin) != 0) throw std::runtime_error("cannot read");
    const bool last = std::feof(stdin) != 0;

    const pmzip::Transfer transfer =
        stream.process(unread, output, last ? pmzip::Action::finish : pmzip::Action::run);
    unread = unread.subspan(transfer.consumed);
    std::fwrite(output.data(), 1, transfer.produced, stdout);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw std::runtime_error("cannot write");
    if (last && transfer.done) return;
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::string_view mode = argc == 2 ? argv[1] : "";
    if (mode == "c") {
      filter(pmzip::Compressor({.codec = pmzip::level_codec(6), .threads = 2}));
    } else if (mode == "d") {
      filter(pmzip::Decompressor({.threads = 2}));
    } else {
      throw std::runtime_error("give c or d");
    }
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
