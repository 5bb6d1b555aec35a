// Finding shaders inside other files, laying them out, pairing them and writing them back.
#include "core/base/decode.hpp"
#include "core/extract/gaps.hpp"
#include "core/extract/hosted.hpp"
#include "core/extract/pairing.hpp"
#include "tests/fuzz/fuzz.hpp"

#include <algorithm>

namespace {

using namespace shadelab;
using namespace shadelab::extract;
using fuzz::require;

std::string without_space(std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
}

void check(std::string_view bytes, const std::string& host, const Path& path, const HostedShader& shader) {
    const TracedText& traced = shader.piece.traced;
    require(traced.from.size() == traced.text.size(), "every byte has an origin");
    const auto is_inside = [&](const char* place) {
        return place >= host.data() && place <= host.data() + host.size();
    };
    require(is_inside(shader.piece.start) && std::ranges::all_of(traced.from, is_inside), "origins are in the host");

    const Layout layout = lay_out(traced, host);
    require(without_space(layout.text) == without_space(traced.text), "the layout changes only white space");
    require(std::ranges::count(layout.text, '\n') + 1 == std::ssize(layout.lines), "every line has a place");
    static_cast<void>(gap_warnings(layout.text, path));

    const std::optional<std::string> same = with_edit(host, path, shader, layout.text);
    require(!same || *same == host, "saving what was read changes nothing");
    if (const std::optional<std::string> edited = with_edit(host, path, shader, layout.text + "x;\n"))
        static_cast<void>(reencode(bytes, *edited));
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes = fuzz::as_text(data, size);
    const std::string host = decode_text(bytes).text;
    for (const char* path : {"a", "a.cpp", "a.js", "a.py", "a.html"}) {
        try {
            std::vector<Single> singles;
            std::set<std::string> keys;
            for (const HostedShader& shader : find_hosted(host, path)) {
                require(keys.insert(shader.key).second && as_key(shader.key.substr(0, 80)) == shader.key.substr(0, 80),
                        "keys are distinct and plain");
                if (keys.size() <= 4) check(bytes, host, path, shader);
                for (const StageKind stage : shader.stages)
                    singles.push_back({"", shader.key, stage, read_clues(shader.piece.traced.text)});
            }
            static_cast<void>(pair_stages(singles));
        } catch (const InputError&) {
        }
    }
    return 0;
}
