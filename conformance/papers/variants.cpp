#include "conformance/papers/variants.hpp"

namespace pmzip::conformance {

const std::array<FileSet, 3>& variant_sets() {
  static const std::array<FileSet, 3> kSets{{
      {"Calgary",
       {"calgary/bib", "calgary/book1", "calgary/book2", "calgary/geo", "calgary/news",
        "calgary/obj1", "calgary/obj2", "calgary/paper1", "calgary/paper2", "calgary/pic",
        "calgary/progc", "calgary/progl", "calgary/progp", "calgary/trans"}},
      {"bible.txt", {"large/bible.txt"}},
      {"dickens", {"silesia/dickens"}},
  }};
  return kSets;
}

}  // namespace pmzip::conformance
