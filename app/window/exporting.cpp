#include "app/window/exporting.hpp"

#include "app/panels/file_browser.hpp"
#include "app/window/saving.hpp"
#include "core/base/decode.hpp"
#include "core/files/display.hpp"
#include "core/image/codec.hpp"
#include "core/os/save.hpp"
#include "core/render/compose.hpp"

namespace shadelab {
namespace {

struct ExportOptions {
    glm::ivec2 size{1920, 1080};
    bool selected_only = false;
};

void write_in_background(const ExportContext& context, const ExportOptions& options, const Path& path) {
    const auto progress = std::make_shared<Progress>();
    const std::shared_future<void> written =
        context.render_thread.run([options, path, progress, scene = context.current.workspace.snapshot(),
                                   view = context.current.picked.view](Renderer& renderer) {
            Problems problems;
            const Image image = options.selected_only
                                    ? render_view(renderer, scene, view, {options.size}, problems, *progress)
                                    : render_layout(renderer, scene, {options.size}, problems, *progress);
            gl::throw_if_context_lost(); // A lost context reads as black.
            const std::string bytes = encode_png(image);
            progress->report(1);
            save_file(path, bytes);
        });
    context.messages.dialogs.open({.title = "Exporting " + display_name(path),
                                   .body = [&messages = context.messages, path, progress, written](Keys keys) {
                                       if (dialog_buttons(std::array<std::string, 1>{"Cancel"}, keys))
                                           progress->cancel();
                                       if (written.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
                                           return true;
                                       try {
                                           written.get();
                                           notify(messages, "Exported " + readable(display_path(path)));
                                       } catch (const InputError& error) {
                                           complain(messages, "The picture was not exported", error.problem());
                                       } catch (const std::bad_alloc&) {
                                           complain(messages, "The picture was not exported",
                                                    {.message = "there is not enough memory"});
                                       } catch (const Cancelled&) {
                                       }
                                       return false;
                                   }});
}

void size_rows(glm::ivec2& size, glm::ivec2 on_screen) {
    {
        const Row row("Size", "The picture's width and height in pixels.");
        const std::array<glm::ivec2, 4> sizes{on_screen, {1280, 720}, {1920, 1080}, {3840, 2160}};
        const std::string_view help = row.help();
        if (const auto clicked = segments(std::array<std::string_view, 4>{"As shown", "720p", "1080p", "4K"},
                                          std::ranges::find(sizes, size) - sizes.begin(), {&help, 1}, row.width()))
            size = sizes[*clicked];
    }
    const Row row("Pixels", "Any width and height, up to 16384.");
    ImGui::SetNextItemWidth(row.width());
    ImGui::InputInt2("", &size.x);
    tooltip(row.help());
    size = glm::clamp(size, 1, max_image_side);
}

} // namespace

void export_picture(const ExportContext& context) {
    context.messages.dialogs.open(
        {.title = "Export a picture", .body = [context, options = ExportOptions()](Keys keys) mutable {
             size_rows(options.size, context.size_on_screen);
             if (context.current.scene().views.size() > 1) {
                 const Row row("Views", "All views come with their labels, in the layout that is shown.");
                 enum_segments(options.selected_only, {"All, labelled", "The selected one"}, row);
             }
             ImGui::Dummy({0, scaled(6)});
             const auto chosen = dialog_buttons(std::array<std::string, 2>{"Export…", "Cancel"}, keys);
             if (chosen == 0)
                 context.messages.dialogs.open(file_browser({.title = "Export a picture",
                                                             .folder = working_folder(context.current.workspace),
                                                             .kinds = {FileKind::image},
                                                             .suggested_name = "shadelab.png",
                                                             .on_chosen = [context, options](const auto& paths) {
                                                                 write_in_background(context, options, paths[0]);
                                                             }}));
             return !chosen;
         }});
}

} // namespace shadelab
