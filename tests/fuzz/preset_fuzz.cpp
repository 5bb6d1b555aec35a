#include "core/base/decode.hpp"
#include "core/scene/preset.hpp"
#include "tests/fuzz/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace shadelab;
    const std::string folder = "/nonexistent/presets";
    Problems warnings;
    std::string saved;
    try {
        saved = format_preset(parse_preset(decode_text(fuzz::as_text(data, size)).text, "a.json", folder, warnings),
                              folder);
    } catch (const InputError& error) {
        fuzz::require(error.problem().file == "a.json" && error.problem().line > 0, "an error names the place");
        return 0;
    }
    const Scene reopened = parse_preset(saved, "a.json", folder, warnings);
    fuzz::require(format_preset(reopened, folder) == saved, "saving what was just loaded changes no byte");
    return 0;
}
