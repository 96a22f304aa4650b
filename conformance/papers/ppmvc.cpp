// Skibiński and Grabowski: "Variable-length contexts for PPM" (2004). Its 200 MB of model memory
// are the default.

#include "conformance/papers/tables.hpp"

namespace pmzip::conformance {
namespace {

// `ppmii` is the paper's PPMd, whose archive header shows in small files.
constexpr Tolerance kPpmiiSmall{.below = 0.009, .above = 0.001};
constexpr Tolerance kPpmiiLarge{.below = 0.001, .above = 0.001};
// The paper leaves details of PPMVC open.
constexpr Tolerance kPpmvcSmall{.below = 0.06, .above = 0.02};
constexpr Tolerance kPpmvcLarge{.below = 0.08, .above = 0.02};

constexpr bool kUnbounded = false;

}  // namespace

const PaperTable& ppmvc_calgary_table() {
  static const PaperTable kTable{
      "ppmvc-2004:1",
      "Skibiński and Grabowski 2004, Table 1: the Calgary corpus",
      3,
      {
          {"PPMd 4", "ppmii:order=4", kPpmiiSmall},
          {"VC1 4", "ppmvc1:order=4", kPpmvcSmall},
          {"VC2 4", "ppmvc2:order=4", kPpmvcSmall},
          {"VC3 4", "ppmvc3:order=4", kPpmvcSmall},
          {"PPMd 8", "ppmii:order=8", kPpmiiSmall},
          {"VC1 8", "ppmvc1:order=8", kPpmvcSmall},
          {"VC2 8", "ppmvc2:order=8", kPpmvcSmall},
          {"VC3 8", "ppmvc3:order=8", kPpmvcSmall},
          {"PPMd 16", "ppmii:order=16", kPpmiiSmall},
          {"VC1 16", "ppmvc1:order=16", kPpmvcSmall},
          {"VC2 16", "ppmvc2:order=16", kPpmvcSmall},
          {"VC3 16", "ppmvc3:order=16", kPpmvcSmall},
      },
      {
          {"calgary/bib",
           {1.832, 1.806, 1.783, 1.778, 1.727, 1.730, 1.726, 1.726, 1.725, 1.728, 1.725, 1.726}},
          {"calgary/book1",
           {2.246, 2.247, 2.245, 2.245, 2.185, 2.185, 2.185, 2.185, 2.188, 2.188, 2.188, 2.188}},
          {"calgary/book2",
           {1.957, 1.943, 1.933, 1.931, 1.833, 1.833, 1.832, 1.832, 1.830, 1.831, 1.830, 1.830}},
          {"calgary/geo",
           {4.352, 4.350, 4.349, 4.349, 4.339, 4.340, 4.339, 4.339, 4.335, 4.336, 4.335, 4.335}},
          {"calgary/news",
           {2.324, 2.281, 2.262, 2.256, 2.201, 2.195, 2.189, 2.188, 2.188, 2.187, 2.186, 2.186}},
          {"calgary/obj1",
           {3.539, 3.565, 3.545, 3.547, 3.534, 3.541, 3.537, 3.537, 3.532, 3.536, 3.534, 3.534}},
          {"calgary/obj2",
           {2.363, 2.257, 2.250, 2.243, 2.195, 2.178, 2.177, 2.174, 2.161, 2.161, 2.160, 2.160}},
          {"calgary/paper1",
           {2.257, 2.237, 2.233, 2.230, 2.195, 2.194, 2.194, 2.193, 2.190, 2.191, 2.191, 2.191}},
          {"calgary/paper2",
           {2.227, 2.223, 2.217, 2.217, 2.178, 2.177, 2.178, 2.177, 2.175, 2.176, 2.176, 2.176}},
          {"calgary/pic",
           {0.782, 0.768, 0.759, 0.760, 0.756, 0.747, 0.743, 0.743, 0.756, 0.745, 0.744, 0.745}},
          {"calgary/progc",
           {2.291, 2.263, 2.257, 2.258, 2.212, 2.213, 2.210, 2.209, 2.201, 2.203, 2.202, 2.202}},
          {"calgary/progl",
           {1.657, 1.546, 1.523, 1.521, 1.467, 1.453, 1.446, 1.444, 1.438, 1.439, 1.435, 1.434}},
          {"calgary/progp",
           {1.659, 1.519, 1.499, 1.491, 1.521, 1.460, 1.458, 1.451, 1.451, 1.439, 1.439, 1.438}},
          {"calgary/trans",
           {1.460, 1.299, 1.285, 1.274, 1.255, 1.234, 1.230, 1.225, 1.218, 1.220, 1.217, 1.216}},
      },
      {
          {"mean by file",
           false,
           {2.210, 2.165, 2.153, 2.150, 2.114, 2.106, 2.103, 2.102, 2.099, 2.099, 2.097, 2.097}},
      }};
  return kTable;
}

const PaperTable& ppmvc_silesia_table() {
  static const PaperTable kTable{
      "ppmvc-2004:2",
      "Skibiński and Grabowski 2004, Table 2: the Silesia corpus",
      3,
      {
          {"PPMd 4", "ppmii:order=4", kPpmiiLarge},
          {"PPMd 8", "ppmii:order=8", kPpmiiLarge},
          {"PPMd 16", "ppmii:order=16", kPpmiiLarge},
          {"VC2 4", "ppmvc2:order=4", kPpmvcLarge},
          {"VC2 8", "ppmvc2:order=8", kPpmvcLarge},
          {"VC2 16", "ppmvc2:order=16", kPpmvcLarge},
      },
      {
          {"silesia/dickens", {1.963, 1.780, 1.803, 1.940, 1.774, 1.825}},
          {"silesia/mozilla", {2.652, 2.493, 2.471, 2.575, 2.484, 2.480}, kUnbounded},
          {"silesia/mr", {1.860, 1.851, 1.856, 1.860, 1.851, 1.856}, kUnbounded},
          {"silesia/nci", {0.668, 0.523, 0.438, 0.550, 0.446, 0.375}, kUnbounded},
          {"silesia/ooffice", {3.403, 3.268, 3.257, 3.354, 3.263, 3.256}, kUnbounded},
          {"silesia/osdb", {1.912, 1.883, 1.880, 1.947, 1.903, 1.886}, kUnbounded},
          {"silesia/reymont", {1.526, 1.292, 1.224, 1.529, 1.295, 1.226}},
          {"silesia/samba", {1.708, 1.475, 1.388, 1.524, 1.410, 1.388}, kUnbounded},
          {"silesia/sao", {5.236, 5.261, 5.270, 5.236, 5.261, 5.270}, kUnbounded},
          {"silesia/webster", {1.482, 1.233, 1.300, 1.465, 1.234, 1.317}, kUnbounded},
          {"silesia/x-ray", {3.633, 3.633, 3.633, 3.633, 3.633, 3.633}, kUnbounded},
          {"silesia/xml", {0.908, 0.653, 0.567, 0.700, 0.592, 0.542}},
      },
      {
          {"mean by file", false, {2.246, 2.112, 2.091, 2.193, 2.096, 2.088}},
      }};
  return kTable;
}

}  // namespace pmzip::conformance
