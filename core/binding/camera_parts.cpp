#include "core/base/strings.hpp"
#include "core/binding/candidate.hpp"

#include <algorithm>

// Some courses have the vertex shader build its view and projection from what gluLookAt and glFrustum would take.

namespace shadelab {
namespace {

/// These words stay out of the vocabulary, since they also tell one light from another.
bool ends_in(const Candidate& input, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return to_lower(input.pattern).ends_with(word); });
}

std::string_view lens_part(const Candidate& input) {
    if (ends_in(input, {"aspect", "aspectratio", "aspect_ratio"})) return "aspect";
    if (ends_in(input, {"fov", "fovy"}) && input.uses.degrees) return "field_of_view";
    for (const std::string_view side : {"frustum.left", "frustum.right", "frustum.bottom", "frustum.top"})
        if (ends_in(input, {side.substr(side.find('.') + 1)})) return side;
    return {};
}

} // namespace

void bind_camera_parts(Candidates& candidates) {
    const auto is_part = [](const Candidate& input) {
        return !input.is_settled && !input.is_attribute && input.uses.moves_vertices && input.uses.in_matrix;
    };
    const auto find = [&](const auto& fits) -> Candidate* {
        const auto found = std::ranges::find_if(
            candidates.list, [&](const Candidate& c) { return is_part(c) && c.is_vector() && fits(c); });
        return found == candidates.list.end() ? nullptr : &*found;
    };
    for (Candidate& input : candidates.list)
        if (is_part(input) && input.is_open() && input.is_float()) input.source.name = lens_part(input);

    Candidate* target = find([](const Candidate& c) {
        return ends_in(c, {"lookat", "look_at", "look", "target"}) && c.uses.in_difference;
    });
    Candidate* eye = find([&](const Candidate& c) {
        return &c != target && c.uses.in_difference && (c.source.name == "eye" || c.own.has("position"));
    });
    if (target == nullptr || eye == nullptr) return;
    // With no matrix for the mesh, the camera goes round it instead, and the picture is the same.
    const Space space = candidates.has_source("model") ? Space::world : Space::model;
    for (const auto& [input, name] : {std::pair{eye, "eye"},
                                      {target, "eye_target"},
                                      {find([](const Candidate& c) { return ends_in(c, {"up"}); }), "eye_up"}}) {
        if (input == nullptr) continue;
        input->source = {name, space};
        input->is_settled = true;
    }
}

} // namespace shadelab
