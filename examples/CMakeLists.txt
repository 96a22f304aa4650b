# Also stands alone, as a project that uses pmzip would: against the installed package, or with
# -DPMZIP_GIT_URL=... against a copy that it fetches and builds.
cmake_minimum_required(VERSION 3.25)
project(pmzip_examples LANGUAGES C CXX)

if(PMZIP_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(pmzip GIT_REPOSITORY ${PMZIP_GIT_URL} GIT_TAG ${PMZIP_GIT_TAG})
  FetchContent_MakeAvailable(pmzip)
elseif(PROJECT_IS_TOP_LEVEL)
  find_package(pmzip 1.0 REQUIRED)
endif()

foreach(source one_shot.cpp streaming.cpp messages.cpp c_api.c)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE pmzip::pmzip)
endforeach()

add_executable(example_trace trace.cpp)
target_link_libraries(example_trace PRIVATE pmzip::reference)
