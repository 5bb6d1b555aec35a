#pragma once

#include "core/binding/sources.hpp"

namespace shadelab {

/// The spaces between which a matrix transforms.
struct Span {
    Space from = Space::model, to = Space::clip;

    bool operator==(const Span&) const = default;
};

/// For a transform such as "model_view.inverse". Nothing for any other source.
[[nodiscard]] std::optional<Span> span_of(const Source& source);

/// The transform with this span; no source if the span is empty.
[[nodiscard]] Source transform_for(Span span);

} // namespace shadelab
