#include "core/base/strings.hpp"
#include "tests/fuzz/meshes.hpp"

/// The input is a glTF, GLB, PLY, OFF or STL file. These are the formats that are read inside the lab's own process.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace shadelab::fuzz;
    static const ScratchFolder folder;
    const std::string_view input = as_text(data, size);
    const char* const name = input.starts_with('{') || input.starts_with("glTF") ? "m.gltf"
                             : input.starts_with("ply")                          ? "m.ply"
                             : shadelab::contains(input.substr(0, 8), "OFF")     ? "m.off"
                                                                                 : "m.stl";
    folder.write(name, input);
    load_and_check(folder.path / name, size);
    return 0;
}
