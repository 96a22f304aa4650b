#include "cli/oracle/explain/page.hpp"

namespace pmzip::oracle {
namespace {

// page/explain.html with its style and scripts in place, as the build joins them.
constexpr std::string_view kTemplate =
#include "explain_page.inc"
    ;

constexpr std::string_view kDataMark = "{{data}}";

}  // namespace

std::string explain_page(const Json& data) {
  const std::size_t mark = kTemplate.find(kDataMark);
  std::string page(kTemplate.substr(0, mark));
  // In JSON a '<' stands only within strings. Without it, nothing can end the script element.
  for (const char letter : data.line()) {
    if (letter == '<') {
      page += "\\u003c";
    } else {
      page += letter;
    }
  }
  return page.append(kTemplate.substr(mark + kDataMark.size()));
}

}  // namespace pmzip::oracle
