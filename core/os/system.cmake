# add_system_sources(TARGET) adds the half of core/os that is written for the system being built for.
function(add_system_sources target)
    if(WIN32)
        set(folders windows)
        target_compile_definitions(${target} PRIVATE WIN32_LEAN_AND_MEAN _WIN32_WINNT=0x0A00)
        target_link_libraries(${target} PRIVATE advapi32 ole32 shell32 uuid)
    elseif(APPLE)
        set(folders posix macos)
        target_link_libraries(${target} PRIVATE third_party::libuv)
    else()
        set(folders posix linux)
        # The tests link macOS's in its place.
        set_source_files_properties(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/linux/folder_events.cpp
            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
    if(NOT "linux" IN_LIST folders) # Their headers define macros with everyday names.
        set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
    endif()
    foreach(folder ${folders})
        file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${folder}/*.cpp)
        target_sources(${target} PRIVATE ${sources})
    endforeach()
endfunction()
