// Compresses one line of a log with a dictionary, and gets it back.

#include <algorithm>
#include <iostream>
#include <string>

#include <pmzip/dictionary.hpp>

int main() {
  try {
    std::string sample;
    for (int user = 0; user < 1000; ++user) {
      sample += "user " + std::to_string(user * 7) + " logged in from the web\n";
    }
    const pmzip::ByteView text = pmzip::bytes_of("user 4711 logged in from the web\n");

    const pmzip::Dictionary dictionary(pmzip::bytes_of(sample));  // once, for all threads
    const pmzip::Bytes message = dictionary.compress(text);
    const pmzip::Bytes copy = dictionary.decompress(message, /*max_size=*/pmzip::kMiB);

    std::cout << text.size() << " bytes became " << message.size() << '\n';
    return std::ranges::equal(copy, text) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
