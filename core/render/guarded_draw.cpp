#include "core/render/guarded_draw.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

namespace shadelab {
namespace {

[[noreturn]] void report_overrun(const PreparedView& view, Stage stage, int loop) {
    const bool vertex = stage == Stage::vertex;
    const std::vector<ShaderText>& stages = view.shader->report->glsl.stages;
    const std::vector<Origin>& loops = vertex ? view.shader->vertex_loops : view.shader->fragment_loops;
    if (loops.size() == 1) loop = 1;
    const bool known = loop >= 1 && loop <= std::ssize(loops);
    const std::string message =
        fmt::format("the shader runs too long: {} passed {} turns for one {}. If that is meant, raise loop_limit",
                    known ? "this loop" : "its loops", view.state.loop_limit, vertex ? "vertex" : "pixel");
    throw InputError((vertex ? stages.front() : stages.back()).problem_at(known ? loops[loop - 1] : Origin(), message));
}

/// The wrapper writes alpha 0 where it ran out of turns. At an edge, anti-aliasing mixes that with other samples and
/// spoils the loop's number.
std::optional<Overrun> find_overrun(const Image& image, Rect region) {
    std::optional<Overrun> found;
    for (int y = region.corner.y; y < region.corner.y + region.size.y; ++y)
        for (int x = region.corner.x; x < region.corner.x + region.size.x; ++x) {
            const glm::u8vec4 pixel = image.at(x, y);
            if (pixel.a == 0) return Overrun{{x, y}, pixel.r + 256 * pixel.g};
            if (pixel.a != 255) found = Overrun{{x, y}};
        }
    return found;
}

} // namespace

void check_vertex_loops(const PreparedView& view, const Pass& pass, Progress& progress) {
    const std::shared_ptr<const gl::Program>& program = view.shader->vertex_check;
    if (!program || !program->handle) return;

    const auto count = static_cast<int>(view.mesh->mesh().positions.size());
    const gl::Handle buffer(gl::Kind::buffer);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer.name());
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, count * static_cast<GLsizeiptr>(sizeof(float)), nullptr, GL_STREAM_READ);
    const auto attempt = [&](Rect range, int limit) -> std::optional<Overrun> {
        progress.report(0);
        run_vertices(view, *program, {pass.size, pass.mouse, limit}, range.corner.x, range.size.x);
        std::vector<float> reports(range.size.x);
        glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                           std::ssize(reports) * static_cast<GLsizeiptr>(sizeof(float)), reports.data());
        const auto found = std::ranges::find_if(reports, [](float report) { return report > 0; });
        if (found == reports.end()) return std::nullopt;
        return Overrun{{range.corner.x + (found - reports.begin()), 0}, static_cast<int>(*found) - 1};
    };
    const Coverage coverage = cover({{0, 0}, {count, 1}}, view.state.loop_limit, 0, attempt);
    if (coverage.overrun) report_overrun(view, Stage::vertex, coverage.overrun->loop);
}

Coverage draw_guarded(const PreparedView& view, const gl::Target& target, int first_level, Image& image,
                      Progress& progress, const std::function<void(int loop_limit)>& draw) {
    const gl::Enabled scissor(GL_SCISSOR_TEST);
    const Rect whole{{0, 0}, image.size};
    const auto draw_tile = [&](Rect tile, int limit) {
        target.begin(tile, {view.state.background, 1});
        draw(limit);
        target.read(tile, image);
    };
    if (view.shader->fragment_loops.empty()) {
        draw_tile(whole, view.state.loop_limit);
        return {.tiles = {whole}};
    }

    long done = 0;
    Coverage coverage = cover(whole, view.state.loop_limit, first_level, [&](Rect tile, int limit) {
        progress.report(static_cast<float>(done) / static_cast<float>(whole.area()));
        draw_tile(tile, limit);
        const std::optional<Overrun> overrun = find_overrun(image, tile);
        if (!overrun) done += tile.area();
        return overrun;
    });
    if (coverage.overrun) report_overrun(view, Stage::fragment, coverage.overrun->loop);
    return coverage;
}

} // namespace shadelab
