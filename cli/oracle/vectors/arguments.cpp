#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/vectors/vectors.hpp"

namespace pmzip::oracle {

Status vectors_command(Arguments& arguments) {
  constexpr std::string_view kFooter = R"(Examples:
  pmzip-oracle vectors vectors
  pmzip-oracle vectors -m lzw -m frame testdata)";
  VectorsOptions options;
  arguments.option("-m,--codec", "NAME", options.sets,
                   "A codec's name, frame or priming; may be repeated (default: all)");
  arguments.flag("--folders", options.folders, "Put each algorithm's streams in a folder");
  arguments.operand("DIR", options.directory, "Gets the streams, texts/ and manifest.json");
  arguments.flag("--json", options.json, "Print JSON");
  return arguments.read(kFooter) ? run_vectors(options) : Status::agreement;
}

}  // namespace pmzip::oracle
