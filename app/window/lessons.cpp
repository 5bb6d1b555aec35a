#include "app/window/lessons.hpp"

namespace shadelab {

Dialog lessons_dialog(Gallery& gallery, const Workspace& workspace, Opener& opener, RenderThread& thread,
                      Pictures& pictures) {
    const auto body = [&](Keys keys) {
        const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
        const glm::vec2 room = vec(ImGui::GetContentRegionAvail()) - glm::vec2(0, ImGui::GetFrameHeightWithSpacing());
        const auto clicked = gallery.draw({corner, corner + room}, workspace.preset(), thread, pictures);
        if (clicked) opener.open({*clicked});
        return !dialog_buttons(std::array<std::string, 1>{"Close"}, keys) && !clicked;
    };
    return {"Lessons and exercises", {1160, 620}, body};
}

} // namespace shadelab
