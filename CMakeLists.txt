cmake_minimum_required(VERSION 3.22)
project(shadelab VERSION 1.0.0 DESCRIPTION "An interactive lab for lighting shaders" LANGUAGES C CXX)

option(SHADELAB_TESTS "Build the tests" OFF)
option(SHADELAB_IMPORTER "Build shadelab-import, which reads FBX, TIFF, EXR and other formats" ON)
# Only with the compiler that the checks use, so that a newer one's new warning stops nobody.
set(is_checked_compiler OFF)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
    set(is_checked_compiler ON)
endif()
option(SHADELAB_WERROR "Treat warnings as errors" ${is_checked_compiler})
# Most of a file's time goes to its headers. The price is that a layer's files cannot share a private name.
option(CMAKE_UNITY_BUILD "Compile each layer as one file" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
option(SHADELAB_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
set(SHADELAB_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Most layers wait for the driver or the user, and build much sooner so. `add_layer` has the exceptions.
string(REPLACE "-O3" "-O1" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(SHADELAB_SANITIZE)
    add_compile_options(-fsanitize=${SHADELAB_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
    add_link_options(-fsanitize=${SHADELAB_SANITIZE})
    add_compile_definitions(_GLIBCXX_ASSERTIONS) # A read past a vector's end is mostly inside its memory.
endif()

if(SHADELAB_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(MSVC)
    add_compile_options(/utf-8 /bigobj /Zc:__cplusplus /Zc:preprocessor)
    add_compile_definitions(NOMINMAX _CRT_SECURE_NO_WARNINGS)
    add_link_options(/STACK:8388608) # What Linux gives, and the parsers' limits on nesting count on.
elseif(WIN32)
    add_compile_options(-Wa,-mbig-obj)
    add_link_options(-static -Wl,--stack,8388608)
endif()

# libc++ has std::jthread only as an experiment before version 20.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(_LIBCPP_VERSION version has_libcxx)
if(has_libcxx)
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fexperimental-library>)
    add_link_options(-fexperimental-library)
endif()

find_package(Threads REQUIRED)
add_subdirectory(third_party)

if(NOT MSVC)
    # Designated initialisers leave fields at their defaults on purpose.
    add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers $<$<BOOL:${SHADELAB_WERROR}>:-Werror>)
endif()
# GCC takes a source that a unity build includes for a header.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
# It also collects its garbage long before a layer needs that, which costs an eighth of the time.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=786432>)
include_directories(${PROJECT_SOURCE_DIR})

# add_layer(FOLDER LIBRARY...) makes the library of one folder. It may use the layers that were added before it, and
# `./dev lint` refuses an include of a later one.
function(add_layer folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    get_property(below GLOBAL PROPERTY top_layer)
    add_library(shadelab_${folder} STATIC ${sources})
    target_link_libraries(shadelab_${folder} PUBLIC ${below} ${ARGN})
    set_property(GLOBAL PROPERTY top_layer shadelab_${folder})
    if(folder MATCHES "^(base|image|mesh|readers|gl|ui)$" AND NOT MSVC)
        target_compile_options(shadelab_${folder} PRIVATE $<$<CONFIG:Release>:-O2>)
    elseif(folder MATCHES "^(extract|rewrite|exercise|inspect|workspace|cli)$" AND NOT MSVC)
        target_compile_options(shadelab_${folder} PRIVATE $<$<CONFIG:Release>:-Og>)
    endif()
endfunction()

add_subdirectory(core)
if(SHADELAB_SANITIZE)
    target_sources(shadelab_base INTERFACE ${PROJECT_SOURCE_DIR}/tests/sanitize/keep_libraries.cpp)
endif()
add_subdirectory(app)
add_subdirectory(app/package)
if(SHADELAB_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if((SHADELAB_TESTS AND CMAKE_SYSTEM_NAME STREQUAL Linux) OR SHADELAB_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
