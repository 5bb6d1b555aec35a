#include "app/panels/program_picker.hpp"

#include "app/ui/panes.hpp"
#include "core/base/decode.hpp"
#include "core/files/display.hpp"

#include <SDL_keycode.h>

#include <algorithm>
#include <array>
#include <utility>

namespace shadelab {
namespace {

/// Their names, without the host's where the title or the row has it.
std::string stage_names(const ShaderSet& program) {
    std::string names;
    for (const std::string& id :
         {program.vertex, program.tess_control, program.tess_evaluation, program.geometry, program.fragment}) {
        const std::string name = display_name(id);
        if (!name.empty()) names += (names.empty() ? "" : " + ") + name.substr(name.rfind('#') + 1);
    }
    return names;
}

class ProgramPicker {
public:
    ProgramPicker(std::vector<ShaderSet> programs, std::function<void(const ShaderSet&)> on_chosen)
        : programs_(std::move(programs)), on_chosen_(std::move(on_chosen)),
          selected_(static_cast<int>(&usual_program(programs_) - programs_.data())) {}

    bool operator()(Keys keys) {
        const int steps = (is_pressed(keys, SDLK_DOWN) ? 1 : 0) - (is_pressed(keys, SDLK_UP) ? 1 : 0);
        selected_ = std::clamp(selected_ + steps, 0, static_cast<int>(programs_.size()) - 1);
        const bool accepted = draw_list(std::exchange(is_new_, false) || steps != 0);
        const auto chosen = dialog_buttons(std::array<std::string, 2>{"Open", "Cancel"}, keys);
        if (accepted || chosen == 0) on_chosen_(programs_[selected_]);
        return !accepted && !chosen;
    }

private:
    /// Returns whether a program was double-clicked.
    bool draw_list(bool reveal) {
        const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
        const glm::vec2 room = vec(ImGui::GetContentRegionAvail()) - glm::vec2(0, ImGui::GetFrameHeightWithSpacing());
        const Pane pane("programs", {corner, corner + room}, Pane::Kind::panel);
        bool twice = false;
        for (int i = 0; i < std::ssize(programs_); ++i) {
            list_item(readable(programs_[i].name), i == selected_, stage_names(programs_[i]));
            tooltip("Double-click to draw the selected view with these shaders.");
            if (reveal && i == selected_) ImGui::SetScrollHereY();
            if (ImGui::IsItemClicked())
                twice = std::exchange(selected_, i) == i && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        }
        return twice;
    }

    std::vector<ShaderSet> programs_;
    std::function<void(const ShaderSet&)> on_chosen_;
    int selected_;
    bool is_new_ = true;
};

} // namespace

Dialog program_picker(const Path& source, std::vector<ShaderSet> programs,
                      std::function<void(const ShaderSet&)> on_chosen) {
    const float height = std::min(130 + 21 * static_cast<float>(programs.size()), 460.0F);
    return {"Pick the shaders from " + display_name(source),
            {640, height},
            ProgramPicker(std::move(programs), std::move(on_chosen))};
}

} // namespace shadelab
