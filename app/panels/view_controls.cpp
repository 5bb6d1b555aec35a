#include "app/panels/controls.hpp"
#include "app/workspace/view_edits.hpp"
#include "core/render/lab_macros.hpp"
#include "core/scene/models.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// While the text is broken, the preprocessor may have stopped short of the macro.
bool consults(const ViewResult& result, const char* macro) {
    const auto& report = result.stale && result.shown ? result.shown : result.report;
    return !report || report->glsl.consults(macro) || (result.stale && !result.shown);
}

void view_buttons(Controls& controls) {
    Scene& scene = controls.scene;
    const float gap = scaled(2);
    const float end = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    const float side = ImGui::GetFrameHeight();
    const float cross_width = scaled(40);
    const float room = ImGui::GetContentRegionAvail().x - 2 * side - cross_width - 4 * gap;
    const float each = std::min(scaled(32), std::floor(room / static_cast<float>(scene.views.size())) - gap);
    for (std::size_t i = 0; i < scene.views.size(); ++i) {
        if (lit_button(std::to_string(i + 1), i == controls.picked.view, view_label(scene.views[i]), each))
            controls.picked.view = i;
        ImGui::SameLine(0, gap);
    }

    ImGui::SetCursorPosX(end - 2 * side - cross_width - 2 * gap);
    std::size_t& view = controls.picked.view;
    if (const Disabled full(scene.views.size() == max_views); button("+", "Adds a copy of this view.", side))
        view = duplicate_view(scene, view);
    ImGui::SameLine(0, gap);
    if (const Disabled last(scene.views.size() == 1); button("−", "Removes this view.", side))
        view = remove_view(scene, view);
    ImGui::SameLine(0, gap);
    if (button("2×2", "Shows both interpolations with both highlights, in four views.", cross_width))
        view = cross_both_toggles(scene, view);
}

void interpolation_row(View& view, const std::string& why_idle) {
    const Row row("Shading", "Where the lighting is worked out, and so what is blended across a triangle.");
    const Disabled idle(!why_idle.empty());
    Interpolation value = view.interpolation;
    const auto help = [&](std::string_view text) { return why_idle.empty() ? text : why_idle; };
    if (enum_segments(value, {"Flat", "Gouraud", "Mixed", "Phong"}, row,
                      {help("Lights each face once."), help("Lights the vertices and blends the colours."),
                       help("Diffuse at the vertices, specular at every pixel."),
                       help("Blends the normals and lights every pixel.")}))
        set_interpolation(view, value);
}

void specular_row(View& view, const std::string& why_idle) {
    const Row row("Specular", "How the highlight is worked out.");
    const Disabled idle(!why_idle.empty());
    const std::array<std::string_view, 2> models{"phong", "blinn-phong"};
    const auto current = static_cast<std::size_t>(std::ranges::find(models, view.model) - models.begin());
    const auto help = [&](std::string_view text) { return why_idle.empty() ? text : why_idle; };
    if (const auto clicked = segments(std::array<std::string_view, 2>{"Phong", "Blinn"}, current,
                                      std::array{help("By the angle between the mirror direction R and the eye V."),
                                                 help("By the angle between the normal N and the half vector H.")},
                                      row.width()))
        set_model(view, std::string(models[*clicked]));
}

void model_row(Controls& controls) {
    View& view = controls.view();
    const Row row("Model", "The reflection model: one short GLSL file, shown in the editor.");
    if (!begin_choice("model", model_title(view.model), row.help(), row.width())) return;
    std::vector<std::string> models = builtin_models();
    for (const View& other : controls.scene.views)
        if (std::ranges::count(models, other.model) == 0) models.push_back(other.model);
    for (const auto& [id, text] : controls.scene.shaders.carried)
        if (id.starts_with("my-model") && std::ranges::count(models, id) == 0) models.push_back(id);
    for (const std::string& model : models)
        if (const IdScope id(model); list_item(model_title(model), model == view.model)) set_model(view, model);
    ImGui::Separator();
    if (list_item("New model")) add_new_model(controls.scene, controls.picked.view);
    if (list_item("From a file…"))
        controls.file_request = {
            "Choose a model",
            {FileKind::model, FileKind::glsl},
            [](Scene& /*scene*/, View& target, const std::string& path) { set_model(target, path); }};
    ImGui::EndPopup();
}

void terms_row(Controls& controls) {
    const Row row("Terms", "Which parts of the lighting this view adds up.");
    const float gap = scaled(2);
    const float each = std::floor((row.width() - 2 * gap) / 3);
    const auto term = [&](std::string_view name, bool& on, Knob knob, std::string_view help, float width) {
        const std::string why_idle = controls.idle.why_in_view(knob, controls.scene, controls.picked.view);
        const Disabled idle(!why_idle.empty());
        on ^= lit_button(name, on, why_idle.empty() ? help : why_idle, width);
    };
    TermSwitches& terms = controls.view().terms;
    term("Ambient", terms.ambient, Knob::ambient_term, "Switches the light that comes from everywhere.", each);
    ImGui::SameLine(0, gap);
    term("Diffuse", terms.diffuse, Knob::diffuse_term, "Switches the light that scatters evenly.", each);
    ImGui::SameLine(0, gap);
    term("Specular", terms.specular, Knob::specular_term, "Switches the highlight.", row.width() - 2 * (each + gap));
}

void view_choice(const char* id, int& number, const Scene& scene, float width) {
    const int shown = std::min(number, static_cast<int>(scene.views.size()));
    if (!begin_choice(id, fmt::format("View {}", shown), "One of the two views that are compared.", width)) return;
    for (int other = 1; other <= std::ssize(scene.views); ++other)
        if (list_item(fmt::format("{}  {}", other, view_label(scene.views[other - 1])), other == shown)) number = other;
    ImGui::EndPopup();
}

void comparison_rows(Scene& scene, const Scene& saved) {
    {
        const Row row("Compare", "How the views are laid out.");
        enum_segments(scene.layout, {"Grid", "Wipe", "Difference"}, row,
                      {"All views side by side. Hold F2 to swap two of them.",
                       "Two views in one picture, with a divider to drag.",
                       "A heat map of where two views differ, and by how much."});
    }
    if (scene.layout == Layout::grid) return;
    if (scene.views.size() > 2) {
        const Row row("Between", "The two views that are compared.");
        const float half = std::floor((row.width() - scaled(2)) / 2);
        view_choice("first", scene.compare.first, scene, half);
        ImGui::SameLine(0, scaled(2));
        view_choice("second", scene.compare.second, scene, half);
    }
    if (scene.layout == Layout::difference)
        slider_row("Gain", scene.compare.gain, saved.compare.gain, {1, 255, 0.02F, 1000, true},
                   "Multiplies the differences, to bring out small ones.");
}

} // namespace

std::string why_interpolation_is_idle(const View& view, const ViewResult& result) {
    if (view.model == fixed_function_model) return "The driver's own lighting is always Gouraud.";
    if (consults(result, interpolation_macro)) return {};
    return fmt::format("These shaders never test {}.", interpolation_macro);
}

std::string why_specular_is_idle(const View& view, const ViewResult& result) {
    if (view.model == fixed_function_model || consults(result, model_macro) || consults(result, specular_macro))
        return {};
    return fmt::format("These shaders use neither {} nor {}.", specular_macro, model_macro);
}

void draw_view_controls(Controls& controls) {
    view_buttons(controls);
    const ViewResult result = controls.view_result();
    const std::string interpolation_idle = why_interpolation_is_idle(controls.view(), result);
    const std::string specular_idle = why_specular_is_idle(controls.view(), result);
    interpolation_row(controls.view(), interpolation_idle);
    specular_row(controls.view(), specular_idle);
    if (!interpolation_idle.empty() && !specular_idle.empty())
        paragraph(fmt::format("These shaders never test {} or {}, so the toggles would do nothing.",
                              interpolation_macro, specular_macro),
                  palette::dim_text);
    else if (!interpolation_idle.empty() || !specular_idle.empty())
        paragraph(interpolation_idle + specular_idle, palette::dim_text);
    if (specular_idle.empty()) model_row(controls);
    terms_row(controls);
    if (controls.scene.views.size() > 1) comparison_rows(controls.scene, controls.saved);
}

} // namespace shadelab
