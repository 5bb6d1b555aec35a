#include "app/panels/controls.hpp"
#include "app/panels/toggles.hpp"
#include "app/workspace/view_edits.hpp"
#include "core/scene/models.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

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
    if (list_item("New model")) add_new_model(controls.scene.shaders, view);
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

void draw_view_controls(Controls& controls) {
    view_buttons(controls);
    draw_toggles(controls);
    if (heeds_model(controls.view(), controls.view_result())) model_row(controls);
    terms_row(controls);
    if (controls.scene.views.size() > 1) comparison_rows(controls.scene, controls.saved);
}

} // namespace shadelab
