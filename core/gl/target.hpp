#pragma once

#include "core/base/rect.hpp"
#include "core/gl/handle.hpp"
#include "core/image/image.hpp"

#include <optional>

namespace shadelab::gl {

struct TargetFormat {
    glm::ivec2 size{1};
    int samples = 1;
    bool floating = false; ///< 32-bit floats, not clamped, in place of bytes.
    int outputs = 1;

    bool operator==(const TargetFormat&) const = default;
};

/// A framebuffer whose colours end in textures. Regions are measured from the top left, as in an `Image`.
class Target {
public:
    /// `has_report` adds one more output, of bytes, for the loop guard. Throws `InputError` if the driver cannot make
    /// one so large.
    Target(TargetFormat format, bool has_report);
    /// Draws only depths, into a square map or one layer of it.
    Target(const Handle& depth_map, int side, std::optional<int> layer);

    /// Directs drawing here, with the whole target as viewport. With the scissor test on, drawing stays inside
    /// `region`, and so does the clearing of colour and depth. With `reports`, the report is cleared and drawn to.
    void begin(Rect region, std::optional<glm::vec4> clear_color, bool reports) const;

    /// Takes the first colour and the depth of a target of the same format.
    void copy_from(const Target& other, Rect region) const;

    [[nodiscard]] Image read(Rect region) const;
    [[nodiscard]] FloatImage read_floats(Rect region) const;
    [[nodiscard]] Image read_report(Rect region) const;
    /// The bottom row first. There is one sample.
    [[nodiscard]] std::vector<float> read_depths() const;
    /// One output as bytes, at any size. There is one sample.
    [[nodiscard]] Image read_scaled(int output, glm::ivec2 size) const;

    // With one sample, a later draw can read these.
    [[nodiscard]] const Handle& color(int output) const { return attachments_[output]; }
    [[nodiscard]] const Handle& depth() const { return attachments_.back(); }
    [[nodiscard]] const TargetFormat& format() const { return format_; }

private:
    template <class Pixel>
    Raster<Pixel> read_pixels(Rect region, unsigned attachment, unsigned type) const;

    TargetFormat format_;
    std::vector<Handle> attachments_;
    Handle textured_{Kind::framebuffer};
    Handle sampled_; ///< With more than one sample, this is drawn into and then resolved into the textures.
};

} // namespace shadelab::gl
