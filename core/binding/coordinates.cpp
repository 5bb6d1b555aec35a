#include "core/base/strings.hpp"
#include "core/binding/candidate.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// The input that is named as `x` is, but with another last letter.
Candidate* sibling_of(Candidates& candidates, const Candidate& x, int axis) {
    std::string pattern = x.pattern;
    pattern.back() = static_cast<char>(pattern.back() + axis);
    Candidate* found = candidates.find(pattern);
    return found != nullptr && found->is_open() && found->is_float() ? found : nullptr;
}

std::string_view place_named(const Candidate& x) {
    const Words& words = x.all;
    if (words.says_nothing() && x.uses.shapes_cosine && !x.uses.moves_vertices) return "light.position";
    if (words.has("light")) return words.has("direction") ? "light.to_light" : "light.position";
    return words.has("eye") ? "eye" : "";
}

} // namespace

void bind_coordinates(Candidates& candidates) {
    for (Candidate& x : candidates.list) {
        if (!x.is_open() || x.is_attribute || !x.is_float() || x.is_foreign() || !to_lower(x.pattern).ends_with('x'))
            continue;
        const std::string_view place = place_named(x);
        const std::array axes{&x, sibling_of(candidates, x, 1), sibling_of(candidates, x, 2)};
        const bool has_named_light =
            x.all.says_nothing() && std::ranges::any_of(candidates.list, [](const Candidate& c) {
                return c.is_vector() && c.all.has("light") && c.uses.shapes_cosine;
            });
        if (place.empty() || has_named_light || candidates.has_source(place) || std::ranges::count(axes, nullptr) > 0)
            continue;
        for (int axis = 0; Candidate * input : axes)
            input->source = {.name = place, .axis = axis++};
    }
}

} // namespace shadelab
