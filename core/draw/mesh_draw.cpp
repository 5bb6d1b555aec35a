#include "core/draw/mesh_draw.hpp"

#include "core/draw/fixed_state.hpp"
#include "core/draw/fixed_uniforms.hpp"
#include "core/draw/see_through.hpp"
#include "core/mesh/shapes.hpp"

#include <glad/gl.h>
#include <glm/matrix.hpp>

#include <span>

namespace shadelab {
namespace {

/// Everything that a view's program reads, be it its own inputs or the fixed-function state.
class DrawState {
public:
    explicit DrawState(const DrawCall& call) : feed_(call) {
        const ShaderReport& report = *call.pass.view->shader->report;
        if (report.reads_fixed_state && report.lacks_fixed_state)
            fixed_uniforms_.emplace(call, feed_);
        else if (report.reads_fixed_state)
            fixed_.emplace(call.pass, feed_);
    }

    void set_side(const PartMaterials& part, bool is_back) {
        feed_.set_side(is_back ? *part.back : part.front, is_back);
        if (fixed_) fixed_->set_side(part);
        if (fixed_uniforms_) fixed_uniforms_->set_side(part);
    }

    [[nodiscard]] bool is_mirrored() const { return glm::determinant(feed_.facts().model) < 0; }
    [[nodiscard]] glm::mat4 model_view() const { return feed_.facts().view * feed_.facts().model; }

private:
    InputFeed feed_;
    std::optional<FixedState> fixed_;
    std::optional<FixedUniforms> fixed_uniforms_;
};

/// Draws edges in place of faces while it lives, a little in front of them.
struct Wireframe {
    Wireframe() {
        glPolygonOffset(-1, -1);
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    }
    ~Wireframe() { glPolygonMode(GL_FRONT_AND_BACK, GL_FILL); }

    gl::Enabled offset{GL_POLYGON_OFFSET_LINE};
};

void draw_elements(const gl::Program& program, std::uint32_t first, std::uint32_t count) {
    constexpr std::array<GLenum, 6> modes{GL_POINTS,          GL_LINES, GL_TRIANGLES,
                                          GL_LINES_ADJACENCY, GL_NONE,  GL_TRIANGLES_ADJACENCY};
    if (program.takes_patches) {
        constexpr std::array<float, 4> levels{8, 8, 8, 8}; // Where no control shader sets them.
        glPatchParameteri(GL_PATCH_VERTICES, program.primitive_size);
        glPatchParameterfv(GL_PATCH_DEFAULT_OUTER_LEVEL, levels.data());
        glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, levels.data());
    }
    glDrawElements(program.takes_patches ? GL_PATCHES : modes.at(program.primitive_size - 1),
                   static_cast<GLsizei>(count), GL_UNSIGNED_INT,
                   reinterpret_cast<const void*>(first * sizeof(std::uint32_t)));
}

/// A driver serves its contexts one submission at a time, so one long draw would hold up the window's next frame.
void draw_in_batches(const gl::Program& program, std::uint32_t first, std::uint32_t count, Progress* progress) {
    const std::uint32_t batch = 3 * (program.takes_patches ? 128 : 4096);
    for (std::uint32_t done = 0; done < count; done += batch) {
        if (done > 0) glFlush();
        if (done > 0 && progress != nullptr) progress->report(static_cast<float>(done) / static_cast<float>(count));
        draw_elements(program, index_count(program, first + done), index_count(program, std::min(batch, count - done)));
    }
}

struct PartDrawer {
    const DrawCall& call;
    DrawState state;
    Progress* progress;
    std::uint32_t most_indices;

    void draw(const PartMaterials& part, std::uint32_t first, std::uint32_t count) {
        const auto draw_side = [&](bool is_back) {
            state.set_side(part, is_back);
            draw_in_batches(call.program, first, std::min(count, most_indices), progress);
        };
        if (!part.back && !part.front.hides_back) return draw_side(false);
        // One draw for each side makes any shader two-sided, also one that lights its vertices.
        const gl::Enabled culling(GL_CULL_FACE);
        const bool back_first = part.front.alpha == Alpha::blend;
        for (const bool is_back : {back_first, !back_first}) {
            glCullFace(is_back ? GL_FRONT : GL_BACK);
            if (!is_back || part.back) draw_side(is_back);
        }
    }
};

/// Files often call a whole model see-through for the sake of a few texels. What is solid in it goes by depth.
void draw_solid_texels(PartDrawer& drawer, std::size_t index) {
    constexpr float solid = 0.995F;
    const PreparedView& view = *drawer.call.pass.view;
    PartMaterials part = view.materials[index];
    if (part.front.opacity < solid) return;
    for (Material* side : {&part.front, part.back ? &*part.back : &part.front}) {
        side->alpha = Alpha::cutout;
        side->alpha_cutoff = solid;
    }
    drawer.draw(part, view.mesh->mesh().parts[index].first_index, view.mesh->mesh().parts[index].index_count);
}

void draw_blended(PartDrawer& drawer, const std::vector<std::size_t>& parts) {
    const PreparedView& view = *drawer.call.pass.view;
    const Mesh& mesh = view.mesh->mesh();
    const bool may_hide_itself = mesh.indices.size() > 6; // A floor cannot.
    std::optional<gl::DepthsKept> depths_kept;
    if (may_hide_itself) {
        for (const std::size_t part : parts)
            draw_solid_texels(drawer, part);
        depths_kept.emplace();
    }
    const gl::Enabled blending(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    const bool takes_triangles = drawer.call.program.primitive_size == 3;
    const gl::Handle buffer(gl::Kind::buffer);
    for (const SortedPart& sorted : far_to_near(mesh, parts, drawer.state.model_view())) {
        const MeshPart& part = mesh.parts[sorted.part];
        if (takes_triangles) {
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer.name());
            glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(std::span(sorted.indices).size_bytes()),
                         sorted.indices.data(), GL_STREAM_DRAW);
        }
        drawer.draw(view.materials[sorted.part], takes_triangles ? 0 : part.first_index, part.index_count);
    }
}

} // namespace

float world_radius(const PreparedView& view) {
    const glm::vec3 stretch = glm::abs(view.state.mesh.scale);
    return std::max(view.mesh->mesh().radius * std::max({stretch.x, stretch.y, stretch.z}), 1e-12F);
}

Transforms transforms_of(const PreparedView& view, glm::ivec2 size) {
    const ViewState& state = view.state;
    if (state.mesh.file.empty() && state.mesh.shape == screen_quad_shape) return {};
    const float aspect = static_cast<float>(size.x) / static_cast<float>(size.y);
    return {state.model_matrix, view_matrix(state.camera), projection_matrix(state.camera, aspect, world_radius(view))};
}

DrawCall draw_call(const Pass& pass, const gl::Program& program) {
    const int limit = pass.view->state.loop_limit;
    return {pass, program, {limit, limit, limit, limit, limit}};
}

void draw_mesh(const DrawCall& call, Progress* progress, std::uint32_t most_indices) {
    const PreparedView& view = *call.pass.view;
    PartDrawer drawer{call, DrawState(call), progress, most_indices};
    std::optional<Wireframe> wireframe;
    if (call.pass.primitives == Primitives::wireframe) wireframe.emplace();
    const gl::Enabled depth_test(GL_DEPTH_TEST);
    glFrontFace(drawer.state.is_mirrored() ? GL_CW : GL_CCW); // A mirror turns the winding.

    const bool may_blend = call.pass.is_whole && reads_source(view, "material.blends");
    const std::vector<MeshPart>& parts = view.mesh->mesh().parts;
    std::vector<std::size_t> blended;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (may_blend && view.materials[i].front.alpha == Alpha::blend)
            blended.push_back(i);
        else
            drawer.draw(view.materials[i], parts[i].first_index, parts[i].index_count);
    }
    if (!blended.empty()) draw_blended(drawer, blended);
}

void run_for_feedback(const DrawCall& call, Stage stage, int first, int count) {
    DrawState state(call);
    state.set_side(call.pass.view->materials.front(), false);
    const gl::Enabled no_pixels(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    if (stage == Stage::vertex)
        glDrawArrays(GL_POINTS, first, count);
    else
        draw_elements(call.program, first * call.program.primitive_size, count * call.program.primitive_size);
    glEndTransformFeedback();
}

} // namespace shadelab
