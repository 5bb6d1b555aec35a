#include "tests/support/controls.hpp"

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <fmt/core.h>

#include <sstream>

namespace shadelab::test {

std::optional<Rect> ControlFinder::find(std::string_view name) const {
    std::istringstream lines(read_bytes(file_));
    const std::string ending = fmt::format("/{}", name);
    std::optional<Rect> found;
    std::string found_name;
    Rect rect;
    for (std::string full; lines >> rect.corner.x >> rect.corner.y >> rect.size.x >> rect.size.y;) {
        std::getline(lines.ignore(), full);
        if (full != name && !full.ends_with(ending)) continue;
        if (found) throw std::runtime_error(fmt::format(R"("{}" fits both "{}" and "{}")", name, found_name, full));
        found = rect;
        found_name = full;
    }
    return found;
}

Rect ControlFinder::rect(std::string_view name) const {
    std::optional<Rect> found;
    if (!eventually([&] { return (found = find(name)).has_value(); }) || !found)
        throw std::runtime_error(
            fmt::format("no control called \"{}\" is in sight. These are:\n{}", name, read_bytes(file_)));
    return *found;
}

glm::ivec2 ControlFinder::point(const Spot& spot) const {
    const Rect control = rect(spot.name);
    return control.corner + control.size / 2 + glm::ivec2(spot.offset * static_cast<float>(control.size.y));
}

} // namespace shadelab::test
