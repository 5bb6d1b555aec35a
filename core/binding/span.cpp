#include "core/binding/span.hpp"

#include <array>

namespace shadelab {
namespace {

constexpr std::array<std::pair<std::string_view, Span>, 6> transforms{{
    {"model", {Space::model, Space::world}},
    {"view", {Space::world, Space::view}},
    {"projection", {Space::view, Space::clip}},
    {"model_view", {Space::model, Space::view}},
    {"view_projection", {Space::world, Space::clip}},
    {"model_view_projection", {Space::model, Space::clip}},
}};

} // namespace

std::optional<Span> span_of(const Source& source) {
    for (const auto& [name, span] : transforms)
        if (name == source.name) return source.inverse != source.transpose ? Span{span.to, span.from} : span;
    return std::nullopt;
}

Source transform_for(Span span) {
    for (const auto& [name, forward] : transforms) {
        if (forward == span) return {name};
        if (forward == Span{span.to, span.from}) return {.name = name, .inverse = true};
    }
    return {};
}

} // namespace shadelab
