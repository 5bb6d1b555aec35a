# The tests of core/os. They need nothing else of the program, so tests/wine can build them for Windows.
string(TOLOWER ${CMAKE_SYSTEM_NAME} system)
file(GLOB sources CONFIGURE_DEPENDS *.cpp ${system}/*.cpp)
list(FILTER sources EXCLUDE REGEX "/watcher_test.cpp$")

add_library(watcher_tests OBJECT watcher_test.cpp)
target_link_libraries(watcher_tests PUBLIC test_files)
add_executable(os_tests ${sources})
target_link_libraries(os_tests PRIVATE watcher_tests)
if(WIN32)
    target_compile_definitions(os_tests PRIVATE WIN32_LEAN_AND_MEAN)
endif()
gtest_discover_tests(os_tests TEST_PREFIX os. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300)

# macOS's watcher, as far as Linux can show it. It takes the place of the one in the library.
if(system STREQUAL linux AND TARGET third_party::libuv)
    add_executable(libuv_tests ${PROJECT_SOURCE_DIR}/core/os/macos/folder_events.cpp)
    target_link_libraries(libuv_tests PRIVATE watcher_tests third_party::libuv GTest::gmock_main)
    gtest_discover_tests(libuv_tests TEST_PREFIX libuv. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300)
endif()
