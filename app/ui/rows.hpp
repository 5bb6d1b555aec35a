#pragma once

#include "app/ui/widgets.hpp"

#include <glm/vec3.hpp>

// The rows of the controls pane: a label, a control, and a reset button while the value differs from its start.

namespace shadelab {

struct Range {
    float min = 0, max = 1;           ///< Of the slider.
    float least = -1e9F, most = 1e9F; ///< Of a typed value.
    bool logarithmic = false;
    bool whole = false;
};

/// Leaves the cursor `width` further right. A name too long for that gets a line of its own, above the control.
void row_label(std::string_view name, const std::string& help, bool marked, float width);

/// Lays out one row for as long as it lives. The control follows, `width()` wide.
class Row {
public:
    /// A `marked` label tells that the value is the selected view's own. With `why_idle`, the row is greyed out, and
    /// that is its help.
    Row(std::string_view name, std::string_view help, bool marked = false, std::string why_idle = {});

    [[nodiscard]] float width() const { return width_; }
    [[nodiscard]] std::string_view help() const { return help_; }
    [[nodiscard]] bool is_idle() const { return !why_idle_.empty(); }
    /// Call after the control. Returns whether the button, which shows only if `offered`, was clicked.
    [[nodiscard]] bool reset(bool offered) const;

    template <class T>
    void reset(T& value, const T& start) const {
        if (reset(value != start)) value = start;
    }

private:
    IdScope id_;
    std::string why_idle_;
    Disabled greyed_;
    std::string_view help_;
    float width_;
};

/// One slider for each number. A right click or Ctrl+click types the value. Returns whether one changed.
bool sliders(std::span<float> values, Range range, std::string_view help, float width);
bool sliders(float& value, Range range, const Row& row);
bool sliders(glm::vec3& value, Range range, const Row& row);

/// A swatch that opens a picker, and a slider for each of the three or four channels.
bool color_sliders(std::span<float> channels, const Row& row);
bool color_sliders(glm::vec3& color, const Row& row);

template <class Value>
void slider_row(std::string_view name, Value& value, const Value& start, Range range, std::string_view help,
                std::string why_idle = {}) {
    const Row row(name, help, false, std::move(why_idle));
    sliders(value, range, row);
    row.reset(value, start);
}

void color_row(std::string_view name, glm::vec3& color, const glm::vec3& start, std::string_view help,
               std::string why_idle = {});

/// Returns whether one of the buttons was clicked.
template <class Enum>
bool enum_segments(Enum& value, std::initializer_list<std::string_view> texts, const Row& row,
                   std::initializer_list<std::string_view> help = {}) {
    const std::string_view common = row.help();
    const auto clicked =
        segments(texts, static_cast<std::size_t>(value),
                 help.size() > 0 && !row.is_idle() ? std::span(help) : std::span(&common, 1), row.width());
    if (clicked) value = static_cast<Enum>(*clicked);
    return clicked.has_value();
}

} // namespace shadelab
