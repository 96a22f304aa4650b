#pragma once

// All that it takes to code with variant I in pieces. ppmii.cpp has the instances.

#include "optimized/coders/carryless_coder_buffers.hpp"
#include "optimized/ppmii/model.hpp"
#include "optimized/ppmii/pieces.hpp"
