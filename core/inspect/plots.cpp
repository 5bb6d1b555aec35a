#include "core/inspect/plots.hpp"

#include "core/inspect/inspector.hpp"

#include <glm/trigonometric.hpp>

#include <array>

namespace shadelab {
namespace {

constexpr float lobe_step = 0.25F;
constexpr int lobe_samples = 721;

constexpr float energy_step = 5;
constexpr int energy_points = 18;
constexpr glm::ivec2 energy_samples{96, 64}; // Round the normal, and away from it.

/// Takes the place of the fragment shader's main(). Each pixel is one sample of the model, with the normal along z.
constexpr std::string_view sampler = R"(
    uniform vec4 lab_plot; // The incidence and its step in radians, and for the energy the samples of one incidence.
    vec4 lab_sample = vec4(0.0);

    void main() {
        const float pi = 3.14159265;
        bool energy = lab_plot.w > 0.0;
        float row = energy ? floor(gl_FragCoord.y / lab_plot.w) : 0.0;
        float incidence = lab_plot.x + row * lab_plot.y;
        vec3 L = vec3(-sin(incidence), 0.0, cos(incidence));
        float eye = clamp(floor(gl_FragCoord.x) * lab_plot.y - pi / 2.0, -1.5706, 1.5706);
        vec3 V = vec3(sin(eye), 0.0, cos(eye));
        float weight = 1.0;
        if (energy) {
            // Half vectors, crowded round the normal where a highlight is, and out to where V meets the horizon.
            float turn = 2.0 * pi * gl_FragCoord.x / lab_plot.z;
            float widest = pi / 4.0 + 0.5 * atan(L.x * cos(turn), L.z);
            float u = gl_FragCoord.y / lab_plot.w - row;
            float tilt = widest * u * u * u;
            vec3 H = vec3(sin(tilt) * cos(turn), sin(tilt) * sin(turn), cos(tilt));
            V = reflect(-L, H);
            float cell = (3.0 * widest * u * u / lab_plot.w) * (2.0 * pi / lab_plot.z);
            float solid_angle = 4.0 * dot(V, H) * sin(tilt) * cell;
            weight = solid_angle * V.z / (pi * L.z);
        }
        Terms terms = reflection(Surface(vec3(0.0, 0.0, 1.0), vec3(1.0, 0.0, 0.0), u_material.diffuse,
                                         u_material.specular, u_material.shininess), L, V);
        const vec3 luminance = vec3(0.2126, 0.7152, 0.0722);
        lab_sample = weight * vec4(dot(terms.diffuse, luminance), dot(terms.specular, luminance), 0.0, 0.0);
    })";

/// With no vertex shader to write them, a stage's inputs and outputs become plain globals.
void replace_main(ShaderText& shader) {
    Edits edits(shader.tokens);
    for (const Declaration& each : shader.tree->declarations) {
        if (each.name == "main" && each.value != nullptr) edits.replace(each.first, each.value->end, "");
        if (each.is_global && each.owner == nullptr && is_one_of(each.storage, {"in", "out"}) &&
            (each.record == nullptr || !each.record->is_block()))
            edits.replace(each.first, each.type_at, "");
    }
    edits.append(std::string(sampler));
    shader.apply(edits);
}

void sample_model(GlslProgram& glsl) {
    if (!calls_lab_function(glsl, "reflection"))
        throw InputError(glsl.stages.back().problem_at(
            {}, "there is no model to plot: the shaders do not call reflection() through lighting.glsl"));
    ShaderText fragment = *std::find_if(glsl.stages.rbegin(), glsl.stages.rend(), includes_lab_lighting);
    fragment.stage = Stage::fragment;
    replace_main(fragment);

    ShaderText vertex{.stage = Stage::vertex, .version = fragment.version, .profile = fragment.profile};
    vertex.files.push_back({.id = std::string(generated_folder) + "plot.vert"});
    Edits text(vertex.tokens);
    text.append("in vec3 a_position; void main() { gl_Position = vec4(a_position.xy, 0.0, 1.0); }");
    vertex.apply(text);
    glsl.stages = {std::move(vertex), std::move(fragment)};
}

/// The diffuse and specular terms in red and green, with the view's switches applied.
FloatImage draw_samples(Inspector& inspector, const PreparedView& view, glm::ivec2 size, glm::vec4 settings,
                        Progress& progress) {
    PreparedView plot = inspector.rewritten(view, {"plot", "lab_sample", sample_model});
    plot.mesh = inspector.screen_quad();
    plot.materials = {{view.materials.front().front}};
    plot.state.view.bindings["a_position"] = "position";
    FloatImage samples = inspector.draw(plot, {size}, {{0, 0}, size}, progress, {{"lab_plot", settings}});

    const TermSwitches& terms = view.state.view.terms;
    for (glm::vec4& sample : samples.pixels)
        sample = {terms.diffuse ? sample.r : 0, terms.specular ? sample.g : 0, 0, 0};
    return samples;
}

/// A curve must be drawable whatever the model returns. The marks show where it fails.
float or_zero(double value) {
    return std::isfinite(static_cast<float>(value)) ? static_cast<float>(value) : 0;
}

} // namespace

Lobe plot_lobe(Inspector& inspector, const PreparedView& view, float incidence, Progress& progress) {
    Lobe lobe{std::clamp(incidence, 0.0F, 89.0F)};
    const glm::vec4 settings(glm::radians(lobe.incidence), glm::radians(lobe_step), 0, 0);
    const FloatImage samples = draw_samples(inspector, view, {lobe_samples, 1}, settings, progress);
    for (int i = 0; i < lobe_samples; ++i) {
        const float angle = static_cast<float>(i) * lobe_step - 90;
        lobe.total.emplace_back(angle, or_zero(samples.pixels[i].r + samples.pixels[i].g));
        lobe.highlight.emplace_back(angle - lobe.incidence, or_zero(samples.pixels[i].g));
    }
    return lobe;
}

Curve plot_energy(Inspector& inspector, const PreparedView& view, Progress& progress) {
    const glm::ivec2 size(energy_samples.x, energy_samples.y * energy_points);
    const FloatImage samples =
        draw_samples(inspector, view, size, {0, glm::radians(energy_step), energy_samples}, progress);
    std::array<double, energy_points> sums{};
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x)
            sums[(size.y - 1 - y) / energy_samples.y] += or_zero(samples.at(x, y).r + samples.at(x, y).g);

    Curve curve;
    for (const double sum : sums)
        curve.emplace_back(static_cast<float>(curve.size()) * energy_step, or_zero(sum));
    return curve;
}

} // namespace shadelab
