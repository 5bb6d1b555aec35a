# Builds core/os and its tests for Windows from Debian's packages alone. `./dev wine` runs them.
cmake_minimum_required(VERSION 3.22)
project(shadelab_wine LANGUAGES CXX)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Debian has no builds of these for Windows, but it has GoogleTest's source, and the others are only headers.
# They are linked into a folder of their own, since the rest of /usr/include is for Linux.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
file(CREATE_LINK /usr/include/fmt ${headers}/fmt SYMBOLIC)
find_path(utf8_DIR utf8.h PATHS /usr/include PATH_SUFFIXES utf8cpp REQUIRED)
file(CREATE_LINK ${utf8_DIR}/utf8.h ${headers}/utf8.h SYMBOLIC)
file(CREATE_LINK ${utf8_DIR}/utf8 ${headers}/utf8 SYMBOLIC)
set(google /usr/src/googletest)
add_library(gmock STATIC ${google}/googletest/src/gtest-all.cc ${google}/googlemock/src/gmock-all.cc)
target_include_directories(gmock SYSTEM PUBLIC ${google}/googletest/include ${google}/googlemock/include
    PRIVATE ${google}/googletest ${google}/googlemock)

add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers -Werror)
add_compile_definitions(FMT_HEADER_ONLY)
include_directories(${root})
include_directories(SYSTEM ${headers})

file(GLOB sources CONFIGURE_DEPENDS ${root}/core/os/*.cpp)
list(APPEND base decode legacy_encoding problem strings)
list(TRANSFORM base REPLACE ".+" "${root}/core/base/\\0.cpp")
add_library(shadelab_os STATIC ${sources} ${base})
target_compile_definitions(shadelab_os PRIVATE INSTALLED_IMPORTER_FOLDER="")
include(${root}/core/os/system.cmake)
add_system_sources(shadelab_os)

add_library(test_files STATIC ${root}/tests/support/files.cpp)
target_compile_definitions(test_files PRIVATE SOURCE_DIR="Z:${root}" PROGRAM_PATH="")
target_link_libraries(test_files PUBLIC shadelab_os gmock)
enable_testing()
include(GoogleTest)
add_subdirectory(${root}/tests/os os)
