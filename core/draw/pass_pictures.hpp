#pragma once

#include "core/draw/rasterizer.hpp"

namespace shadelab {

/// Whether a sampler of this type can be given a pass's picture.
[[nodiscard]] bool can_read_pass(const GlslType& type);

/// The size of a pass's picture in a view of `size`.
[[nodiscard]] glm::ivec2 pass_size(const ViewPass& pass, glm::ivec2 size);

/// The options of one of a view's passes, from the view's own.
[[nodiscard]] DrawOptions pass_options(const ViewPass& pass, const DrawOptions& options);

/// The textures of one view's passes. Those that are fed back also keep the frame before.
class PassPictures {
public:
    /// Draws the view's passes, and returns the time that took. A later time starts the next frame, and the same time
    /// draws this frame again. An earlier time, another size or another list of passes starts over from zeros.
    /// Throws as `Rasterizer::run` does.
    double draw(Rasterizer& rasterizer, const PreparedView& view, const DrawOptions& options, Progress& progress);

    /// The next draw starts a new frame, even at the same time.
    void end_frame() { is_ended_ = true; }

    /// Binds what `source` names, for a reader with `place` passes before it. False if there is no such picture.
    [[nodiscard]] bool bind(std::string_view source, std::size_t place, const GlslType& sampler, int unit) const;

    /// One output of a pass, clamped to bytes and shrunk to `most_side`. Empty if it has not been drawn.
    [[nodiscard]] Image read(std::size_t pass, int output, int most_side = max_image_side) const;

    [[nodiscard]] bool has_feedback() const;
    /// Counted from the last start.
    [[nodiscard]] int frame() const { return frame_; }

private:
    struct Layout {
        std::string name;
        gl::TargetFormat format;
        bool has_report = false, is_fed_back = false;

        bool operator==(const Layout&) const = default;
    };

    struct Picture {
        gl::Target now;
        std::optional<gl::Target> before;
        Filter filter = Filter::linear;
        Wrap wrap = Wrap::clamp;
    };

    void start_over(std::vector<Layout> layouts);

    std::vector<Layout> layouts_;
    std::vector<Picture> pictures_;
    float time_ = 0;
    int frame_ = 0;
    bool is_whole_ = false; ///< No draw of this frame was cut short.
    bool is_ended_ = false;
};

} // namespace shadelab
