#include "core/trial/stand.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace shadelab {
namespace {

constexpr glm::vec3 eye{0, 0, 4};
constexpr float field_of_view = 36;

void take_pose(const Pose& pose, ViewState& state) {
    const glm::mat4 world = glm::rotate(glm::translate(glm::mat4(1), pose.shift), glm::radians(pose.turn), {0, 1, 0});
    state.camera = {world * glm::vec4(eye, 1), world * glm::vec4(pose.aim, 1), field_of_view};
    state.lights.at(0).position = world * glm::vec4(pose.light, 1);
    state.lights.at(0).direction = world * glm::vec4(-pose.light, 0);
    state.model_matrix = world * glm::mat4(pose.mesh);
}

} // namespace

glm::mat3 tumbled() {
    return glm::rotate(glm::mat4(1), glm::radians(105.0F), glm::normalize(glm::vec3(-0.6F, 0.7F, 0.1F)));
}

std::optional<Point> point_at(const Pose& pose, glm::ivec2 pixel, int side) {
    const glm::vec2 across = ((glm::vec2(pixel) + 0.5F) * 2.0F / static_cast<float>(side) - 1.0F) *
                             std::tan(glm::radians(field_of_view) / 2);
    const glm::mat3 to_model = glm::inverse(pose.mesh);
    const glm::vec3 from = to_model * eye;
    const glm::vec3 ray = glm::normalize(to_model * glm::vec3(across.x, -across.y, -1));
    const float along = -glm::dot(from, ray);
    const float half_chord_squared = 1 - glm::dot(from, from) + along * along;
    if (half_chord_squared <= 0) return std::nullopt;
    const glm::vec3 on_sphere = from + (along - std::sqrt(half_chord_squared)) * ray;
    const glm::vec3 position = pose.mesh * on_sphere;
    return Point{glm::normalize(on_sphere * to_model), glm::normalize(pose.light - position),
                 glm::normalize(eye - position), glm::normalize(position)};
}

Image Stand::draw(const Pose& pose, int side) {
    take_pose(pose, view.state);
    return rasterizer.run({&view, {glm::ivec2(side), default_samples}, glm::vec4(0)}, progress).image;
}

std::vector<ShaderInput>& Stand::own_inputs() {
    const auto report = std::make_shared<ShaderReport>(*view.shader->report);
    Shader shader = *view.shader;
    shader.report = report;
    view.shader = std::make_shared<const Shader>(std::move(shader));
    return report->inputs;
}

void Stand::skip_unseen_faces(int side) {
    bool& hides_back = view.materials.at(0).front.hides_back;
    const auto drawn = [&](const Pose& pose, bool culls) {
        hides_back = culls;
        return draw(pose, side);
    };
    // A black sphere looks the same by either face. From inside, only culling the far one leaves nothing.
    const Pose round_the_eye{.mesh = glm::mat3(5)};
    const auto shows = [&](const Image& picture) { return picture.at(side / 2, side / 2).a > 0; };
    try {
        hides_back = shows(drawn(round_the_eye, false)) && !shows(drawn(round_the_eye, true)) &&
                     drawn({}, false).pixels == drawn({}, true).pixels;
    } catch (const InputError&) { // A loop that runs too long.
        hides_back = false;
    }
}

FloatImage Stand::measure(const Pose& pose, int side, LabUniforms uniforms) {
    take_pose(pose, view.state);
    const Pass pass{.view = &view,
                    .target = {glm::ivec2(side), 1, true},
                    .clear = glm::vec4(0, 0, 0, -1),
                    .lab_uniforms = std::move(uniforms)};
    return rasterizer.run(pass, progress).floats;
}

} // namespace shadelab
