# embed_files(OUTPUT NAME=PATH...) writes a source file that defines embedded_files() (core/base/embedded.hpp).
# The assembler's .incbin does the copying, so megabytes of fonts cost the compiler nothing. MSVC has none, and
# each kind of object file wants other words around it, so off Linux the bytes are spelled out.
function(embed_files output)
    foreach(entry ${ARGN})
        string(REGEX MATCH "^([^=]+)=(.+)$" matched "${entry}")
        set(name ${CMAKE_MATCH_1})
        set(path ${CMAKE_MATCH_2})
        string(MAKE_C_IDENTIFIER "embedded_${name}" symbol)
        if(CMAKE_SYSTEM_NAME STREQUAL Linux)
            string(APPEND data "asm(R\"(.pushsection .rodata\n${symbol}: .incbin \"${path}\"\n${symbol}_end:\n.popsection)\");\n"
                "extern \"C\" const char ${symbol}[], ${symbol}_end[];\n")
            string(APPEND table "        {\"${name}\", {${symbol}, ${symbol}_end}},\n")
        else()
            file(READ ${path} bytes HEX)
            string(REGEX REPLACE "(................................)" "\\1\n" bytes "${bytes}")
            string(REGEX REPLACE "([0-9a-f].)" "0x\\1," bytes "${bytes}")
            string(APPEND data "static const unsigned char ${symbol}[] = {${bytes}0};\n")
            string(APPEND table "        {\"${name}\", {reinterpret_cast<const char*>(${symbol}), sizeof ${symbol} - 1}},\n")
            set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
        endif()
        list(APPEND paths ${path})
    endforeach()
    file(CONFIGURE OUTPUT ${output} @ONLY CONTENT "#include \"core/base/embedded.hpp\"
@data@
std::span<const shadelab::EmbeddedFile> shadelab::embedded_files() {
    static const EmbeddedFile files[] = {
@table@    };
    return files;
}
")
    set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON OBJECT_DEPENDS "${paths}")
endfunction()
