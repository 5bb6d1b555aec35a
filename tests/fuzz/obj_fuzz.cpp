#include "tests/fuzz/meshes.hpp"

/// The input is an OBJ file and, after a "~", the text of "m.mtl".
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace shadelab::fuzz;
    static const ScratchFolder folder;
    const std::string_view input = as_text(data, size);
    const std::size_t cut = std::min(input.find('~'), size);
    folder.write("m.obj", input.substr(0, cut));
    folder.write("m.mtl", input.substr(std::min(cut + 1, size)));
    load_and_check(folder.path / "m.obj", size);
    return 0;
}
