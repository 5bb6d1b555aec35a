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

/// The inputs for red, green and blue, if `red` is the first. Else null.
std::array<Candidate*, 3> channels_from(Candidates& candidates, const Candidate& red) {
    using Endings = std::array<std::string_view, 3>;
    for (const Endings& endings :
         {Endings{"red", "green", "blue"}, {"Red", "Green", "Blue"}, {"r", "g", "b"}, {"R", "G", "B"}}) {
        if (!red.pattern.ends_with(endings[0])) continue;
        const std::string stem = red.pattern.substr(0, red.pattern.size() - endings[0].size());
        std::array<Candidate*, 3> channels{};
        std::ranges::transform(endings, channels.begin(), [&](std::string_view ending) {
            Candidate* found = candidates.find(stem + std::string(ending));
            return found != nullptr && found->is_open() && found->is_float() && !found->has_initializer ? found
                                                                                                        : nullptr;
        });
        if (std::ranges::count(channels, nullptr) == 0) return channels;
    }
    return {};
}

std::string_view color_named(const Words& words) {
    if (words.has("ambient")) return words.has("light") ? "ambient" : "ambient_product";
    if (words.has("light")) return words.has("specular") ? "light.specular*brightness" : "light.color*brightness";
    return words.has("specular")   ? "material.specular"
           : words.has("emission") ? "material.emission"
                                   : "material.diffuse";
}

} // namespace

void bind_channels(Candidates& candidates) {
    for (const Candidate& red : candidates.list) {
        const std::array<Candidate*, 3> channels = channels_from(candidates, red);
        if (channels[0] == nullptr || red.is_attribute || red.is_foreign()) continue;
        Words words = red.all;
        if (const auto copy = candidates.usage.copies.find(red.pattern); copy != candidates.usage.copies.end())
            words += Words(copy->second);
        const std::string_view color = color_named(words);
        if (candidates.has_source(color)) continue;
        for (int axis = 0; Candidate * input : channels)
            input->source = {.name = color, .axis = axis++};
    }
}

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
