#include "core/base/strings.hpp"
#include "core/binding/candidate.hpp"

namespace shadelab {
namespace {

/// Whether its struct is one light, and not a bag of all that lighting needs, whose members say "light" themselves.
bool is_member_of_light(const Candidates& candidates, const Candidate& input) {
    const std::size_t dot = input.pattern.rfind('.');
    if (dot == std::string::npos || !input.owner.has("light") || input.owner.has("eye")) return false;
    return std::ranges::none_of(candidates.list, [&](const Candidate& other) {
        return other.pattern.starts_with(input.pattern.substr(0, dot + 1)) && other.own.has("light") &&
               other.own.has_any({"position", "direction"}) && other.is_vector();
    });
}

std::string_view camera_source(const Candidates& candidates, const Candidate& input) {
    const Words& own = input.own;
    if (!input.all.has_any({"eye", "view", "ahead"}) || own.has("light") || input.is_foreign()) return {};
    if (input.owner.has("light") && !own.has_any({"eye", "view"})) return {};
    if (is_member_of_light(candidates, input) &&
        (own.has_only({"position", "direction", "view"}) || own.place_of("eye") > own.place_of("position").value_or(9)))
        return {}; // A light's "viewPosition" is its own, in view space.
    if (input.owner.has("light") && contains(input.pattern, "[].")) return {}; // No light has an eye of its own.
    if (own.has_only({"eye", "view", "position", "point", "world", "model"})) return "eye";
    if (own.has("position") && own.has_any({"eye", "view"})) return "eye";
    if (own.has("ahead")) return own.has_only({"eye", "view", "ahead", "direction", "world"}) ? "from_eye" : "";
    return own.has_only({"eye", "view", "direction", "to", "world", "model"}) ? "to_eye" : "";
}

std::string_view frame_source(const Candidates& candidates, const Candidate& input) {
    const Words& own = input.own;
    if (input.type.components() == 1) {
        if (own.has("time") && !own.has("delta") && !input.is_foreign() && input.is_float()) return "time";
        if (own.has("tick") && own.has_only({"tick", "count"})) return "time_in_frames";
        if (input.all.has_any({"fog", "light"}) || !input.is_float()) return {};
        return own.has("near") ? "near" : own.has("far") ? "far" : "";
    }
    if (own.has("mouse")) return "mouse";
    const bool names_size = own.has("resolution") || (own.has("window") && own.has("size"));
    if (names_size && input.type.rows < 4 && own.has_only({"resolution", "window", "size"})) return "resolution";
    return input.is_vector() ? camera_source(candidates, input) : "";
}

/// Whether it is negated wherever it meets the normal.
bool is_turned_round(const Candidates& candidates, const Candidate& input) {
    int alike = 0, opposed = 0;
    for_each_pair(candidates.usage, input.pattern, [&](const Operand& own, const Operand& other, bool is_dot) {
        if (is_dot && candidates.source_name(other.input) == "normal")
            ++(own.negated == other.negated ? alike : opposed);
    });
    return opposed > 0 && alike == 0;
}

/// Whether the surface's position is taken from it, as from a point.
bool is_used_as_point(const Candidates& candidates, const Candidate& input) {
    bool is_point = false;
    for_each_pair(candidates.usage, input.pattern, [&](const Operand& own, const Operand& other, bool is_dot) {
        is_point = is_point || (!is_dot && candidates.source_name(other.input) == "position" && !own.unit &&
                                !other.unit && own.negated != other.negated);
    });
    return is_point && input.uses.in_difference;
}

} // namespace

void bind_frame(Candidates& candidates) {
    for (Candidate& input : candidates.list) {
        if (!input.is_open() || input.is_attribute || input.is_matrix() || input.is_sampler()) continue;
        input.source.name = frame_source(candidates, input);
        if (input.source.name == "to_eye" && is_used_as_point(candidates, input)) input.source.name = "eye";
        if (input.source.name == "to_eye" && !input.own.has("to") && is_turned_round(candidates, input))
            input.source.name = "from_eye";
    }
}

} // namespace shadelab
