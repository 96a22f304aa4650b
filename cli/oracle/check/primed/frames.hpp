#pragma once

#include <string>
#include <vector>

#include "cli/oracle/support/coding.hpp"

// Frames of version 2 that no encoder writes in one go, with the coding's codec and sample.
namespace pmzip::oracle {

struct CraftedFrame {
  std::string purpose;
  Bytes bytes;
};

// Some are good and most are bad; the reference tells which.
std::vector<CraftedFrame> crafted_primed_frames(const Coding& coding);
// A frame whose one block is a message that must be rejected.
Bytes frame_around(const Coding& coding, ByteView message);

}  // namespace pmzip::oracle
