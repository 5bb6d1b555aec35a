# What is tested off Linux, beside tests/os: the program itself draws and checks every built-in preset.
file(GLOB presets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.json)
foreach(preset ${presets})
    cmake_path(GET preset STEM name)
    add_test(NAME program.check.${name} COMMAND shadelab check ${name})
endforeach()

# The build presets name this target, so that one command builds and tests.
add_custom_target(check COMMAND ${CMAKE_CTEST_COMMAND} --output-on-failure --no-tests=error
    WORKING_DIRECTORY ${PROJECT_BINARY_DIR} USES_TERMINAL)
add_dependencies(check shadelab os_tests)
if(WIN32)
    add_dependencies(check shadelab_console)
endif()
