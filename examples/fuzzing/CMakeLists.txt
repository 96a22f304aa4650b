# A project of its own, as yours would be. It needs clang: CC=clang cmake -B build
cmake_minimum_required(VERSION 3.25)
project(lzw_port C)

find_package(pmzip 1.1 REQUIRED)

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 -g ${sanitizers})
add_link_options(${sanitizers})

add_executable(fuzz_lzw fuzz_lzw.c lzw.c)
target_link_libraries(fuzz_lzw PRIVATE pmzip::fuzz)

add_executable(fuzz_faulty_lzw fuzz_lzw.c lzw.c)
target_link_libraries(fuzz_faulty_lzw PRIVATE pmzip::fuzz)
target_compile_definitions(fuzz_faulty_lzw PRIVATE PLANTED_FAULT)
