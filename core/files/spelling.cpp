#include "core/files/spelling.hpp"

#include "core/base/decode.hpp"

#include <algorithm>

namespace shadelab {
namespace {

Path with_slashes(Path path, bool two_byte_characters) {
    for (std::size_t at = 0; at < path.size(); ++at)
        if (path[at] == '\\')
            path[at] = '/';
        else if (two_byte_characters && static_cast<unsigned char>(path[at]) >= 0x80)
            ++at;
    return path;
}

} // namespace

std::vector<Path> spellings(std::string_view written) {
    std::vector<Path> paths;
    Path bytes(written);
    if (is_utf8(written)) {
        paths.push_back(with_slashes(bytes, false));
        bytes = encode_text(written, {Encoding::windows1252});
    }
    for (Path path : {with_slashes(bytes, true), with_slashes(bytes, false), bytes})
        if (std::ranges::count(paths, path) == 0) paths.push_back(std::move(path));
    return paths;
}

} // namespace shadelab
