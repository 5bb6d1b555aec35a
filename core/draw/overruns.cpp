#include "core/draw/overruns.hpp"

#include "core/draw/mesh_draw.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

namespace shadelab {
namespace {

void check_stage(const Pass& pass, Stage stage, Progress& progress) {
    const PreparedView& view = *pass.view;
    const std::shared_ptr<const gl::Program>& program = view.shader->checks[index_of(stage)];
    if (!program) return;

    const Mesh& mesh = view.mesh->mesh();
    const bool of_vertices = stage == Stage::vertex;
    const auto count = static_cast<int>(
        of_vertices ? mesh.positions.size() : index_count(*program, mesh.indices.size()) / program->primitive_size);
    const gl::Handle buffer(gl::Kind::buffer);
    DrawCall call = draw_call(pass, *program);
    const auto attempt = [&](Rect range, int limit) -> std::optional<Overrun> {
        progress.report(0);
        std::vector reports(range.size.x, glm::vec2(0));
        const auto bytes = static_cast<GLsizeiptr>(reports.size() * sizeof(glm::vec2));
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer.name());
        glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, bytes, reports.data(), GL_STREAM_READ);
        call.limit_of(stage) = limit;
        run_for_feedback(call, stage, range.corner.x, range.size.x);
        glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, bytes, reports.data());
        const auto found = std::ranges::find_if(reports, [](glm::vec2 report) { return report.x > 0; });
        if (found == reports.end()) return std::nullopt;
        const int where = static_cast<int>(found->y) + (of_vertices ? 0 : range.corner.x);
        return Overrun{{std::clamp(where, 0, count - 1), 0}, static_cast<int>(found->x) - 1};
    };
    const Coverage coverage = cover({{0, 0}, {count, 1}}, view.state.loop_limit, 0, attempt);
    if (coverage.overrun) throw_overrun(view, stage, coverage.overrun->loop);
}

} // namespace

void check_vertex_loops(const Pass& pass, Progress& progress) {
    for (const Stage stage : {Stage::vertex, Stage::tess_control, Stage::tess_evaluation, Stage::geometry})
        check_stage(pass, stage, progress);
}

std::optional<Overrun> find_overrun(const Image& report, Rect tile) {
    std::optional<Overrun> found;
    for (int y = 0; y < tile.size.y; ++y)
        for (int x = 0; x < tile.size.x; ++x) {
            const glm::u8vec4 pixel = report.at(x, y);
            if (pixel.b == 255) return Overrun{tile.corner + glm::ivec2(x, y), pixel.r + 256 * pixel.g};
            // At an edge, anti-aliasing mixes in other samples and spoils the loop's number.
            if (pixel.b != 0) found = Overrun{tile.corner + glm::ivec2(x, y)};
        }
    return found;
}

void throw_overrun(const PreparedView& view, Stage stage, int loop) {
    const std::vector<Origin>& loops = view.shader->loops_of(stage);
    if (loops.size() == 1) loop = 1;
    const bool known = loop >= 1 && loop <= std::ssize(loops);
    const std::string message =
        fmt::format("the shader runs too long: {} passed {} iterations for one {}. If that is meant, raise loop_limit",
                    known ? "this loop" : "its loops", view.state.loop_limit, stage_names[index_of(stage)].unit);
    const ShaderText& shader = *std::ranges::find(view.shader->report->glsl.stages, stage, &ShaderText::stage);
    throw InputError(shader.problem_at(known ? loops[loop - 1] : Origin(), message));
}

} // namespace shadelab
