#include "app/panels/controls.hpp"
#include "app/workspace/pass_edits.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// A thumbnail and a name. Returns whether it was clicked.
bool picture_item(Controls& controls, const std::shared_ptr<const Image>& image, std::string_view name, bool selected,
                  std::string_view help) {
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
    const glm::vec2 size = glm::vec2(16.0F / 9, 1) * ImGui::GetFrameHeight() * 1.4F;
    ImGui::Dummy(im(size));
    if (image && !image->pixels.empty()) controls.pictures.draw(image, {at, at + size});
    ImGui::SameLine();
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + (size.y - ImGui::GetFrameHeight()) / 2);
    return lit_button(name, selected, help, ImGui::GetContentRegionAvail().x);
}

void list_passes(Controls& controls, const View& view, const ViewResult& result) {
    Picked& picked = controls.picked;
    for (std::size_t i = 0; i < view.passes.size(); ++i) {
        const IdScope id(i);
        if (picture_item(controls, i < result.passes.size() ? result.passes[i].image : nullptr, view.passes[i].name,
                         picked.pass && picked.pass->index == i,
                         "Shows this pass, and points the editors, the controls and the probe at it."))
            picked.pass = {{i}, picked.view};
    }
    if (picture_item(controls, nullptr, "The view itself", !picked.pass,
                     "Shows the finished picture, which is drawn last."))
        picked.pass.reset();
}

void name_row(View& view, std::size_t index) {
    const Row row("Name", "Samplers read this pass as pass.NAME, and follow a new name.");
    std::string name = view.passes[index].name;
    ImGui::SetNextItemWidth(row.width());
    text_field("##name", name);
    tooltip(row.help());
    if (!name.empty() && name.find('.') == std::string::npos &&
        std::ranges::count(view.passes, name, &ViewPass::name) == 0)
        rename_pass(view, index, name);
}

void output_row(int& output, int outputs) {
    const Row row("Output", "Which of the pass's outputs is shown.");
    const std::array<std::string_view, max_outputs> numbers{"0", "1", "2", "3", "4", "5", "6", "7"};
    const std::string_view help = row.help();
    if (const auto clicked = segments(std::span(numbers).first(outputs), output, {&help, 1}, row.width()))
        output = static_cast<int>(*clicked);
}

/// Returns whether the pass was removed.
bool order_row(std::vector<ViewPass>& passes, std::size_t& index) {
    const Row row("Order", "Passes are drawn from the top down.");
    const float gap = scaled(2);
    const float each = std::floor((row.width() - 2 * gap) / 3);
    std::size_t other = index;
    if (const Disabled first(index == 0); button("Earlier", "Draws this pass before the one above.", each)) --other;
    ImGui::SameLine(0, gap);
    if (const Disabled last(index + 1 == passes.size()); button("Later", "Draws this pass after the one below.", each))
        ++other;
    if (other != index) std::swap(passes[std::exchange(index, other)], passes[other]);
    ImGui::SameLine(0, gap);
    if (!button("Remove", "Removes this pass.", each)) return false;
    passes.erase(passes.begin() + static_cast<std::ptrdiff_t>(index));
    return true;
}

} // namespace

void draw_pass_controls(Controls& controls) {
    View& view = controls.scene.views[controls.picked.view];
    std::optional<PickedPass>& pass = controls.picked.pass;
    if (!controls.picked.has_pass_among(view.passes.size())) pass.reset();
    if (!section("Passes", false)) return;
    const IdScope id("passes");
    if (!view.passes.empty()) list_passes(controls, view, picked_result(controls.result, {controls.picked.view}));
    if (pass) {
        name_row(view, pass->index);
        slider_row("Scale", view.passes[pass->index].scale, 1.0F, {0.05F, 2, 0.001F, 8, true},
                   "The size of this pass's picture, as a share of the view's.");
        if (const int outputs = controls.view_result().outputs; outputs > 1) output_row(pass->output, outputs);
        if (order_row(view.passes, pass->index)) pass.reset();
    }

    const Disabled full(view.passes.size() == max_passes);
    const float half = std::floor((ImGui::GetContentRegionAvail().x - scaled(2)) / 2);
    if (button("Add a pass", "Adds a pass that draws what the view draws, for a sampler to read.", half)) {
        add_pass(view);
        pass = {{view.passes.size() - 1}, controls.picked.view};
    }
    ImGui::SameLine(0, scaled(2));
    if (button("Add an effect", "Moves this view into a pass, and starts a shader that works on its picture.", half)) {
        add_effect(view, controls.scene.shaders);
        pass.reset();
    }
}

} // namespace shadelab
