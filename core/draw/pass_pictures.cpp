#include "core/draw/pass_pictures.hpp"

#include "core/gl/texture.hpp"
#include "core/scene/passes.hpp"

#include <fmt/core.h>
#include <glad/gl.h>
#include <glm/common.hpp>

#include <cstdint>

namespace shadelab {
namespace {

constexpr std::int64_t most_bytes = std::int64_t{4} << 30;

gl::Target zeroed(gl::TargetFormat format, bool has_report) {
    gl::Target target(format, has_report);
    target.begin({{0, 0}, format.size}, glm::vec4(0), false);
    return target;
}

} // namespace

bool can_read_pass(const GlslType& type) {
    return type.name == "sampler2D" || type.name == "sampler2DShadow";
}

glm::ivec2 pass_size(const ViewPass& pass, glm::ivec2 size) {
    return glm::max(glm::ivec2(glm::round(glm::vec2(size) * pass.scale)), 1);
}

DrawOptions pass_options(const ViewPass& pass, const DrawOptions& options) {
    return {pass_size(pass, options.size), 1, options.mouse * pass.scale};
}

void PassPictures::start_over(std::vector<Layout> layouts) {
    layouts_.clear();
    pictures_.clear();
    frame_ = 0;
    std::int64_t bytes = 0;
    for (const Layout& layout : layouts) {
        const glm::ivec2 size = layout.format.size;
        bytes += Rect{{}, size}.area() * (std::int64_t{16} * layout.format.outputs + 4) * (layout.is_fed_back ? 2 : 1);
        if (std::max(size.x, size.y) > max_image_side || bytes > most_bytes)
            throw InputError(
                "", fmt::format(
                        R"(with pass "{}" at {}x{}, the passes are past the limit of {} pixels a side or 4 GiB in all)",
                        layout.name, size.x, size.y, max_image_side));
    }
    for (const Layout& layout : layouts) {
        pictures_.push_back({zeroed(layout.format, layout.has_report)});
        if (layout.is_fed_back) pictures_.back().before = zeroed(layout.format, layout.has_report);
    }
    layouts_ = std::move(layouts);
}

double PassPictures::draw(Rasterizer& rasterizer, const PreparedView& view, const DrawOptions& options,
                          Progress& progress) {
    const std::vector<ViewPass>& passes = view.state.view.passes;
    std::vector<Layout> layouts;
    for (std::size_t i = 0; i < passes.size(); ++i) {
        const Shader& shader = *view.passes[i].shader;
        layouts.push_back({passes[i].name,
                           {pass_size(passes[i], options.size), 1, true, shader.outputs},
                           is_guarded(view.passes[i]),
                           is_fed_back(passes, i)});
    }
    if (layouts != layouts_ || view.state.time < time_) {
        start_over(std::move(layouts));
    } else if (is_whole_ && (is_ended_ || view.state.time > time_)) {
        for (Picture& picture : pictures_)
            if (picture.before) std::swap(picture.now, *picture.before);
        ++frame_;
    }
    time_ = view.state.time;
    is_whole_ = is_ended_ = false;

    double milliseconds = 0;
    for (std::size_t i = 0; i < passes.size(); ++i) {
        Picture& picture = pictures_[i];
        picture.filter = passes[i].material.filter.value_or(Filter::linear);
        picture.wrap = passes[i].material.wrap.value_or(Wrap::clamp);
        std::vector<Pass> steps = passes_of(view.passes[i], pass_options(passes[i], options));
        for (Pass& step : steps)
            step.into = &picture.now;
        milliseconds += rasterizer.run(steps, progress).milliseconds;
    }
    is_whole_ = true;
    return milliseconds;
}

bool PassPictures::bind(std::string_view source, std::size_t place, const GlslType& sampler, int unit) const {
    const std::optional<PassSource> wanted = parse_pass_source(source);
    if (!wanted) return false;
    const auto index =
        static_cast<std::size_t>(std::ranges::find(layouts_, wanted->name, &Layout::name) - layouts_.begin());
    const bool compares = sampler.name.ends_with("Shadow");
    if (index == layouts_.size() || wanted->output >= layouts_[index].format.outputs || (compares && !wanted->is_depth))
        return false;
    const Picture& picture = pictures_[index];
    const gl::Target& target = index >= place && picture.before ? *picture.before : picture.now;
    const bool has_mipmaps = picture.filter == Filter::mipmap && !wanted->is_depth;
    gl::bind_texture(wanted->is_depth ? target.depth() : target.color(wanted->output), unit,
                     has_mipmaps || picture.filter == Filter::nearest ? picture.filter : Filter::linear, picture.wrap);
    if (has_mipmaps) glGenerateMipmap(GL_TEXTURE_2D);
    if (wanted->is_depth)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, compares ? GL_COMPARE_REF_TO_TEXTURE : GL_NONE);
    return true;
}

Image PassPictures::read(std::size_t pass, int output, int most_side) const {
    if (pass >= layouts_.size() || output >= layouts_[pass].format.outputs) return {};
    const glm::ivec2 size = layouts_[pass].format.size;
    const int side = std::max(size.x, size.y);
    return pictures_[pass].now.read_scaled(output, glm::max(size * std::min(most_side, side) / side, 1));
}

bool PassPictures::has_feedback() const {
    return std::ranges::any_of(layouts_, &Layout::is_fed_back);
}

} // namespace shadelab
