#include "app/panels/evidence.hpp"

#include "app/ui/gui.hpp"
#include "core/inspect/marks.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/constants.hpp>

#include <algorithm>

namespace shadelab {
namespace {

using namespace std::chrono_literals;
using SteadyClock = std::chrono::steady_clock;

constexpr auto show_time = 5s;
constexpr auto frame_time = 33ms;

bool is_still(Evidence evidence) {
    return evidence == Evidence::coarse_mesh || evidence == Evidence::marks;
}

/// Round the camera's own up, so that each light passes behind the mesh as it is seen.
void orbit_lights(std::vector<Light>& lights, const Camera& camera, float radians) {
    const glm::vec3 up = glm::transpose(glm::mat3(view_matrix(camera)))[1];
    const glm::mat3 turn = glm::rotate(glm::mat4(1), radians, up);
    for (Light& light : lights) {
        light.position = turn * light.position;
        light.direction = turn * light.direction;
    }
}

/// From beside the camera to nearly opposite it, where the side in sight is mostly in shade.
void swing_behind(std::vector<Light>& lights, const Camera& camera, float share) {
    const float angle = glm::radians(glm::mix(50.0F, 135.0F, glm::smoothstep(0.0F, 0.6F, share)));
    const glm::vec3 way =
        glm::transpose(glm::mat3(view_matrix(camera))) * glm::vec3(std::sin(angle), 0, std::cos(angle));
    for (Light& light : lights) {
        light.position = way * std::max(glm::length(light.position), 2.0F);
        light.direction = -way;
    }
}

Overlay draw_pose(Renderer& renderer, const PreparedView& view, const DrawOptions& options, bool with_marks,
                  Progress& progress) {
    if (!view.can_draw()) return {};
    if (!with_marks) return {std::make_shared<const Image>(renderer.draw(view, options, progress).image)};
    Inspector inspector(renderer);
    Marks marks = draw_marks(inspector, view, options, progress);
    return {.image = std::make_shared<const Image>(std::move(marks.image)), .mark_counts = marks.counts};
}

} // namespace

Scene posed(Scene scene, std::size_t view, Evidence evidence, float share) {
    const ViewState state = resolve_view(scene, view);
    View& own = scene.views[view];
    own.lights = state.lights;
    scene.animation.light_orbit = 0; // Those lights have orbited already.
    const float turn = glm::two_pi<float>() * glm::smoothstep(0.0F, 1.0F, share);
    switch (evidence) {
    case Evidence::orbit_light: orbit_lights(*own.lights, scene.camera, turn); break;
    case Evidence::orbit_camera: scene.camera = orbited(scene.camera, {turn, 0}); break;
    case Evidence::turn_mesh: own.mesh.rotation = state.mesh.rotation + glm::vec3(0, glm::degrees(turn), 0); break;
    case Evidence::stretch_mesh:
        own.mesh.scale = state.mesh.scale * glm::mix(glm::vec3(1), {1.4F, 0.35F, 1}, std::sin(turn / 2));
        break;
    case Evidence::coarse_mesh:
        own.mesh = {.shape = "sphere", .detail = 6, .normals = Normals::automatic};
        if (!state.mesh.fit) scene.camera = {}; // It was placed for a mesh of another size.
        break;
    case Evidence::light_behind:
        swing_behind(*own.lights, scene.camera, share);
        own.material.shininess = 2;
        break;
    case Evidence::marks:
    case Evidence::none: break;
    }
    return scene;
}

std::string_view caption_of(Evidence evidence) {
    switch (evidence) {
    case Evidence::orbit_light: return "The light circles: the bright side should follow it.";
    case Evidence::orbit_camera: return "The camera circles: the bright side should face the light.";
    case Evidence::turn_mesh: return "The mesh turns: the bright side should stay put.";
    case Evidence::stretch_mesh: return "The mesh is squashed: its shading should flatten too.";
    case Evidence::coarse_mesh: return "Few triangles: the light should not sag between corners.";
    case Evidence::light_behind: return "The light goes behind: its far side should be evenly dark.";
    case Evidence::marks: return "Pixels that no screen can show are marked.";
    case Evidence::none: break;
    }
    return {};
}

void EvidenceShow::start(std::size_t view, Evidence evidence, double milliseconds) {
    stop();
    view_ = view;
    evidence_ = evidence;
    milliseconds_ = milliseconds;
    progress_ = std::make_shared<Progress>();
}

void EvidenceShow::stop() {
    if (evidence_ == Evidence::none) return;
    progress_->cancel();
    *this = {};
    request_frame();
}

void EvidenceShow::collect() {
    if (drawing_.valid() && drawing_.wait_for(0s) == std::future_status::ready) {
        if (!frame_) began_ = SteadyClock::now();
        try {
            frame_ = drawing_.get();
        } catch (const std::exception& error) {
            frame_ = {*scene_, {.failure = error.what()}};
        }
    }
    if (frame_ && SteadyClock::now() >= began_ + show_time) stop();
}

void EvidenceShow::advance(const RenderJob& job, RenderThread& thread) {
    if (evidence_ == Evidence::none) return;
    if (!scene_) scene_ = job.scene;
    scene_->animation.time = job.scene.animation.time;
    if (job.held || job.scene != *scene_ || view_ >= job.scene.views.size()) return stop();
    if (drawing_.valid()) return; // Its end brings a frame.

    const Time now = SteadyClock::now();
    const bool is_complete = frame_ && (is_still(evidence_) || !frame_->overlay.image);
    if (const Time due = is_complete ? began_ + show_time : next_due_; is_complete || now < due)
        return request_frame(std::chrono::ceil<std::chrono::milliseconds>(due - now));
    next_due_ = now + frame_time;

    const std::vector<Cell> cells = lay_out(job.scene, job.area);
    const auto cell = std::ranges::find(cells, view_, &Cell::view);
    DrawOptions options{(cell != cells.end() ? *cell : cells.front()).picture.size, job.samples};
    if (const double excess = milliseconds_ / frame_time.count(); excess > 1 && !is_still(evidence_))
        options = {glm::max(options.size / std::clamp(static_cast<int>(std::sqrt(excess / 2)), 1, 8), 1), 1};
    const float share = frame_ ? std::chrono::duration<float>(now - began_) / show_time : 0;
    drawing_ = thread.run([scene = posed(job.scene, view_, evidence_, share), view = view_, options,
                           with_marks = evidence_ == Evidence::marks, progress = progress_](Renderer& renderer) {
        const PreparedView prepared = renderer.loader().prepare(scene, view, *progress);
        return Frame{scene, draw_pose(renderer, prepared, options, with_marks, *progress)};
    });
}

} // namespace shadelab
