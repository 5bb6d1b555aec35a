#include "app/panels/controls.hpp"
#include "core/files/display.hpp"
#include "core/image/patterns.hpp"

namespace shadelab {
namespace {

void thumbnail(Controls& controls, const std::string& name) {
    const ViewResult result = controls.view_result();
    const auto found = result.thumbnails.find(name);
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
    const glm::vec2 size(ImGui::GetFrameHeight());
    ImGui::Dummy(im(size));
    if (found == result.thumbnails.end())
        return ImGui::GetWindowDrawList()->AddRect(im(at), im(at + size), palette::border, scaled(3));
    controls.pictures.draw(found->second, {at, at + size});
    if (!ImGui::IsItemHovered()) return;
    ImGui::BeginTooltip();
    const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
    controls.pictures.draw(found->second, {corner, corner + scaled(96)});
    ImGui::Dummy({scaled(96), scaled(96)});
    ImGui::EndTooltip();
}

} // namespace

std::optional<std::string> texture_picker(Controls& controls, const std::string& current, const Row& row,
                                          bool may_be_empty, decltype(FileRequest::apply) from_file) {
    thumbnail(controls, current);
    ImGui::SameLine(0, scaled(2));
    const float width = row.width() - ImGui::GetFrameHeight() - scaled(2);
    if (!begin_choice("texture", current.empty() ? "None" : display_name(current), row.help(), width)) return {};

    std::optional<std::string> chosen;
    if (may_be_empty && list_item("None", current.empty())) chosen = "";
    for (const std::string_view name : pattern_names())
        if (list_item(name, name == current)) chosen = name;
    ImGui::Separator();
    if (list_item("From a file…"))
        controls.file_request = {"Choose an image", {FileKind::image, FileKind::environment}, std::move(from_file)};
    ImGui::EndPopup();
    return chosen;
}

} // namespace shadelab
