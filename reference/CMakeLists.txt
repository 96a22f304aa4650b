pmzip_glob_sources(sources)
add_library(pmzip_reference STATIC ${sources})
target_link_libraries(pmzip_reference PUBLIC pmzip_common PRIVATE PkgConfig::PMZIP_XXHASH)

# The oracle's tests make faulty ports by replacing single objects.
if(NOT PMZIP_UNITY_ENGINES)
  file(GLOB replaceable CONFIGURE_DEPENDS ppmii/*.cpp priming/*.cpp coders/message_coder.cpp
    formats/frame.cpp)
  set_source_files_properties(${replaceable} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
# This has private names that the binary coder has too.
set_source_files_properties(coders/range_coder.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
