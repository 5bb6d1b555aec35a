#include "core/inspect/variable.hpp"

#include "core/image/compare.hpp"
#include "core/inspect/inspector.hpp"
#include "core/inspect/marks.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>

namespace shadelab {
namespace {

struct Observed {
    Variable variable;
    PreparedView view;
};

Observed observe(Inspector& inspector, const PreparedView& view, const VariablePick& pick) {
    require_shaders(view);
    GlslProgram captured = view.shader->report->glsl;
    Variable variable = capture_variable(captured, pick);
    const Rewrite rewrite{fmt::format("variable {} {} {}", pick.name, pick.line, pick.file),
                          fmt::format("{} ? {} : vec4({})", captured_flag, captured_value, no_value),
                          [&](GlslProgram& glsl) { glsl = std::move(captured); }};
    return {std::move(variable), inspector.rewritten(view, rewrite)};
}

bool has_value(glm::vec4 pixel) {
    return pixel.a != nothing_drawn && pixel.a != no_value;
}

ValueRange extent_of(const FloatImage& values, int components) {
    ValueRange extent{INFINITY, -INFINITY};
    for (const glm::vec4& pixel : values.pixels)
        for (int i = 0; i < components && has_value(pixel); ++i)
            if (std::isfinite(pixel[i])) extent = {std::min(extent.low, pixel[i]), std::max(extent.high, pixel[i])};
    return extent.low <= extent.high ? extent : ValueRange{0, 0};
}

/// Colours, cosines and unit vectors keep a steady scale while the scene moves.
ValueRange range_for(ValueRange extent) {
    const float largest = std::max(-extent.low, extent.high);
    const bool suits_unit = largest <= 1.001F && (largest > 0.1F || largest == 0);
    if (suits_unit) return {extent.low < -0.001F ? -1.0F : 0.0F, 1};
    return extent.low < extent.high ? extent : ValueRange{std::min(extent.low, 0.0F), std::max(extent.high, 0.0F)};
}

glm::u8vec4 to_bytes(glm::vec3 color) {
    return {glm::round(glm::clamp(color, 0.0F, 1.0F) * 255.0F), 255};
}

glm::u8vec4 color_of(glm::vec3 value, int components, ValueRange range) {
    if (const std::optional<Mark> mark = mark_of(value); mark == Mark::nan || mark == Mark::infinite)
        return mark_color(*mark);
    glm::vec3 level((glm::dvec3(value) - double{range.low}) / std::max(double{range.high} - range.low, 1e-45));
    if (components == 2) level.z = 0;
    return components == 1 ? heat_color(std::clamp(level.x, 0.0F, 1.0F)) : to_bytes(level);
}

} // namespace

VariableValue read_variable(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                            const VariablePick& pick, glm::ivec2 pixel, Progress& progress) {
    const Observed observed = observe(inspector, view, pick);
    VariableValue result{observed.variable};
    const std::optional<glm::vec4> value = inspector.draw_pixel(observed.view, options, pixel, progress);
    for (int i = 0; value && has_value(*value) && i < result.variable.components; ++i)
        result.value.push_back((*value)[i]);
    return result;
}

VariablePicture draw_variable(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                              const VariablePick& pick, std::optional<ValueRange> range, Progress& progress) {
    const Observed observed = observe(inspector, view, pick);
    const FloatImage values = inspector.draw(observed.view, options, {{0, 0}, options.size}, progress);
    const int components = std::min(observed.variable.components, 3);
    const ValueRange extent = extent_of(values, components);
    VariablePicture picture{observed.variable, Image(options.size, to_bytes(view.state.background)),
                            range.value_or(range_for(extent)), extent};
    for (int y = 0; y < values.size.y; ++y)
        for (int x = 0; x < values.size.x; ++x) {
            const glm::vec4 value = values.at(x, y);
            if (has_value(value)) picture.image.at(x, y) = color_of(value, components, picture.range);
            if (value.a == no_value) picture.image.at(x, y) = to_bytes(glm::vec3((x + y) % 8 < 2 ? 0.32F : 0.2F));
        }
    return picture;
}

} // namespace shadelab
