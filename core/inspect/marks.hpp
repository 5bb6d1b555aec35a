#pragma once

#include "core/image/image.hpp"
#include "core/inspect/fwd.hpp"

#include <glm/vec3.hpp>

#include <array>
#include <cstdint>
#include <optional>

namespace shadelab {

/// What a screen cannot show. A pixel gets the first that fits any of its channels.
enum class Mark { nan, infinite, negative, over_one };

inline constexpr std::array all_marks{Mark::nan, Mark::infinite, Mark::negative, Mark::over_one};

[[nodiscard]] const char* mark_name(Mark mark);
[[nodiscard]] glm::u8vec4 mark_color(Mark mark);
[[nodiscard]] std::optional<Mark> mark_of(glm::vec3 color);

struct Marks {
    Image image;                          ///< The view in grey, so that no colour of its own passes for a mark.
    std::array<std::int64_t, 4> counts{}; ///< Of pixels, in the order of `all_marks`.

    [[nodiscard]] std::int64_t count(Mark mark) const { return counts[static_cast<std::size_t>(mark)]; }
};

/// Throws `InputError` or `Cancelled`.
[[nodiscard]] Marks draw_marks(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                               Progress& progress);

} // namespace shadelab
