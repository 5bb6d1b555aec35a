#include "app/ui/canvas.hpp"

#include "app/ui/theme.hpp"

#include <glad/gl.h>
#include <imgui.h>

// The pixels are kept as a window system keeps them: top row first, and blue first. Then llvmpipe copies them to the
// window as plain memory, where it would otherwise run a shader over each.

namespace shadelab {
namespace {

void turn_over(ImDrawData& frame) {
    const float height = frame.DisplaySize.y;
    for (int i = 0; i < frame.CmdListsCount; ++i) {
        for (ImDrawVert& vertex : frame.CmdLists[i]->VtxBuffer)
            vertex.pos.y = height - vertex.pos.y;
        for (ImDrawCmd& command : frame.CmdLists[i]->CmdBuffer) {
            const ImVec4 clip = command.ClipRect;
            command.ClipRect = {clip.x, height - clip.w, clip.z, height - clip.y};
        }
    }
}

/// Into the canvas's texture, which is the one that is being drawn to.
void copy_pixels(const ImDrawList* /*list*/, const ImDrawCmd* command) {
    const auto& [image, corner] = *static_cast<const PixelCopy*>(command->UserCallbackData);
    const ImVec4 clip = command->ClipRect;
    const float height = ImGui::GetIO().DisplaySize.y;
    const glm::ivec2 low(clip.x, height - clip.w), high(clip.z, height - clip.y);
    GLint canvas = 0;
    glGetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                          GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &canvas);
    glBindTexture(GL_TEXTURE_2D, canvas);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, image->size.x);
    glTexSubImage2D(GL_TEXTURE_2D, 0, low.x, low.y, high.x - low.x, high.y - low.y, GL_RGBA, GL_UNSIGNED_BYTE,
                    &image->at(low.x - corner.x, low.y - corner.y));
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

} // namespace

void add_pixel_copy(PixelCopy& copy) {
    const glm::vec2 low = copy.corner, high = copy.corner + copy.image->size;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect({low.x, low.y}, {high.x, high.y}, true);
    list.AddCallback(copy_pixels, &copy);
    list.PopClipRect();
}

void Canvas::resize(glm::ivec2 size) {
    size_ = size;
    glBindTexture(GL_TEXTURE_2D, color_.name());
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size.x, size.y, 0, GL_BGRA, GL_UNSIGNED_BYTE, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color_.name(), 0);
}

bool Canvas::update(ImDrawData& frame, void (*draw)(ImDrawData*)) {
    const std::vector<Rect> regions = damage_.take(frame);
    if (regions.empty()) return false;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    if (const glm::ivec2 size(frame.DisplaySize.x, frame.DisplaySize.y); size != size_) resize(size);

    const gl::Enabled scissor(GL_SCISSOR_TEST);
    const ImVec4 clear = ImGui::ColorConvertU32ToFloat4(palette::background);
    glClearColor(clear.x, clear.y, clear.z, 1);
    for (const Rect region : confine(frame, regions)) {
        glScissor(region.corner.x, region.corner.y, region.size.x, region.size.y);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    turn_over(frame);
    draw(&frame);
    return true;
}

void Canvas::copy_to_window() const {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, size_.y, size_.x, 0, 0, 0, size_.x, size_.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

} // namespace shadelab
