# embed_files(OUTPUT NAME=PATH...) writes a source file that defines embedded_files() (core/base/embedded.hpp).
# The assembler's .incbin does the copying, so megabytes of fonts cost the compiler nothing.
function(embed_files output)
    foreach(entry ${ARGN})
        string(REGEX MATCH "^([^=]+)=(.+)$" matched "${entry}")
        set(name ${CMAKE_MATCH_1})
        set(path ${CMAKE_MATCH_2})
        string(MAKE_C_IDENTIFIER "embedded_${name}" symbol)
        string(APPEND data "asm(R\"(.pushsection .rodata\n${symbol}: .incbin \"${path}\"\n${symbol}_end:\n.popsection)\");\n"
            "extern \"C\" const char ${symbol}[], ${symbol}_end[];\n")
        string(APPEND table "        {\"${name}\", {${symbol}, ${symbol}_end}},\n")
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
    set_source_files_properties(${output} PROPERTIES OBJECT_DEPENDS "${paths}")
endfunction()
