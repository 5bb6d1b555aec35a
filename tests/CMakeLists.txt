find_package(GTest REQUIRED)
include(GoogleTest)

# Tests spend their time in the product, so optimising their own code only slows the build.
add_compile_options($<IF:$<BOOL:${MSVC}>,/Od,-O0>)

add_library(test_files STATIC support/files.cpp)
target_link_libraries(test_files PUBLIC shadelab_os GTest::gmock)
target_compile_definitions(test_files PRIVATE
    SOURCE_DIR="${PROJECT_SOURCE_DIR}" PROGRAM_PATH="${PROJECT_BINARY_DIR}/shadelab")
add_subdirectory(os)

# The other suites lean on X11, /proc and preloaded libraries.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    include(portable.cmake)
    return()
endif()

find_package(X11 REQUIRED)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support EXCLUDE REGEX "/files.cpp$")
add_library(test_support STATIC ${support})
set_source_files_properties(support/desktop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # Xlib defines None and Bool.
target_link_libraries(test_support PUBLIC shadelab_core test_files PRIVATE X11::X11 X11::Xtst)

# add_suite(FOLDER LIBRARY...) builds FOLDER_tests from every source in FOLDER.
function(add_suite folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE test_support GTest::gmock_main ${ARGN})
    gtest_discover_tests(${folder}_tests TEST_PREFIX ${folder}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
        NO_PRETTY_VALUES PROPERTIES TIMEOUT 300)
endfunction()

add_suite(unit shadelab_app ${MESHOPTIMIZER})
add_suite(render shadelab_app)
add_dependencies(render_tests shadelab)
# softpipe offers only OpenGL 3.3, and fills undefined values otherwise than llvmpipe does.
gtest_discover_tests(render_tests TEST_PREFIX softpipe. TEST_FILTER "Drivers.*:Dialects.*:ShaderErrors.*:All/Styles.*"
    DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 300 ENVIRONMENT GALLIUM_DRIVER=softpipe)
add_suite(ui)
add_library(mock_driver MODULE mock_driver/mock_driver.cpp)
target_include_directories(mock_driver SYSTEM PRIVATE $<TARGET_PROPERTY:glad,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(mock_driver PRIVATE header_libraries third_party::sdl2 ${CMAKE_DL_LIBS})
add_dependencies(mock_driver glad)
target_compile_definitions(ui_tests PRIVATE MOCK_DRIVER_PATH="$<TARGET_FILE:mock_driver>")
set_source_files_properties(render/mark_test.cpp render/old_sdl_test.cpp PROPERTIES
    COMPILE_DEFINITIONS MOCK_DRIVER_PATH="$<TARGET_FILE:mock_driver>")
add_dependencies(ui_tests shadelab mock_driver)
add_dependencies(render_tests mock_driver)

add_subdirectory(bench)
