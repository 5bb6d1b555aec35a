set(CMAKE_UNITY_BUILD OFF) # Each has the same entry point.
# Each NAME_fuzz.cpp is a libFuzzer program, which `./dev fuzz NAME` builds and runs.
file(GLOB sources CONFIGURE_DEPENDS *_fuzz.cpp)

if(NOT SHADELAB_FUZZ)
    # Compiled but not linked, so that they keep up with the code and can be linted.
    add_library(fuzz_sources OBJECT ${sources})
    target_compile_options(fuzz_sources PRIVATE -O0)
    target_link_libraries(fuzz_sources PRIVATE shadelab_core)
    return()
endif()

foreach(source ${sources})
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE shadelab_core)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
