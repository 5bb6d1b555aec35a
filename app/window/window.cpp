#include "app/window/window.hpp"

#include "app/cli/headless.hpp"
#include "app/window/commands.hpp"
#include "app/window/frame.hpp"
#include "app/window/live_link.hpp"
#include "app/window/opening.hpp"
#include "app/window/saving.hpp"
#include "core/os/user_folders.hpp"

#include <SDL.h>
#include <fmt/core.h>

#include <filesystem>

namespace shadelab {
namespace {

using namespace std::chrono_literals;

Workspace first_workspace(const Options& options) {
    Problems warnings;
    Scene scene = open_scene(options, warnings);
    const std::string preset = options.files.empty() ? std::string(start_preset) : preset_among(options.files);
    const bool on_disk = std::filesystem::path(preset).has_extension();
    Workspace workspace(std::move(scene), on_disk ? disk_id(preset) : preset, warnings);
    return workspace;
}

void wake_event_loop() {
    SDL_Event event{.type = SDL_USEREVENT};
    SDL_PushEvent(&event);
}

glm::ivec2 first_size(const Settings& settings, float scale) {
    glm::ivec2 size = glm::vec2(settings.window_width, settings.window_height) * scale;
    if (SDL_Rect screen; SDL_GetDisplayUsableBounds(0, &screen) == 0) size = glm::min(size, {screen.w, screen.h});
    return size;
}

std::string title_of(Workspace& workspace) {
    const Scene& scene = workspace.scene();
    std::string name = is_on_disk(workspace.preset()) ? file_name(workspace.preset()) : scene.title;
    for (const std::string& file : {scene.views[0].fragment, scene.views[0].vertex, scene.mesh.file})
        if (name.empty()) name = file_name(file);
    return fmt::format("{}{} – shadelab", workspace.modified() ? "*" : "", name.empty() ? "Untitled" : name);
}

/// Sleeps until there is something to do, and draws a frame only then.
class EventLoop {
public:
    EventLoop(Lab& lab, SDL_Window* window, float scale) : lab_(lab), window_(window), scale_(scale) {}

    void run() {
        while (!lab_.quit) {
            wait_for_events();
            if (!has_news_ && next_frame_in() != 0ms) continue;
            has_news_ = false;
            link_.take_news(lab_);
            if (!minimized()) frame();
        }
    }

private:
    [[nodiscard]] bool minimized() const { return (SDL_GetWindowFlags(window_) & SDL_WINDOW_MINIMIZED) != 0; }

    [[nodiscard]] std::optional<std::chrono::milliseconds> next_frame_in() const {
        const auto wait = minimized() ? std::nullopt : lab_.services.gui.next_frame_in();
        if (!wait || !ImGui::IsAnyMouseDown() || !lab_.services.render_thread.activity().busy) return wait;
        // In a drag, a picture that is about to come shares its frame with the pointer's moves.
        return std::max(*wait, std::chrono::ceil<std::chrono::milliseconds>(last_frame_ + 16ms - Clock::now()));
    }

    void wait_for_events() {
        const auto wait = next_frame_in();
        SDL_Event event;
        if (SDL_WaitEventTimeout(&event, wait ? static_cast<int>(wait->count()) : -1) == 0) return;
        do {
            handle(event);
        } while (SDL_PollEvent(&event) != 0);
    }

    void handle(const SDL_Event& event) {
        lab_.services.gui.push(event);
        switch (event.type) {
        case SDL_USEREVENT: has_news_ = true; break;
        case SDL_QUIT: // A signal, as at a logout, where nobody is there to ask.
            lab_.services.recovery.leave_behind();
            lab_.quit = true;
            break;
        case SDL_WINDOWEVENT: handle_window(event.window); break;
        case SDL_DROPFILE:
            dropped_.emplace_back(std::unique_ptr<char, void (*)(void*)>(event.drop.file, SDL_free).get());
            break;
        case SDL_DROPTEXT: SDL_free(event.drop.file); break;
        case SDL_DROPCOMPLETE:
            if (!dropped_.empty()) open_paths(lab_, std::exchange(dropped_, {}));
            request_frame();
            break;
        case SDL_KEYDOWN: lab_.services.render_thread.give_way(); [[fallthrough]];
        case SDL_KEYUP:
            if (event.key.keysym.sym != flip_key().key) break;
            lab_.flipped = event.type == SDL_KEYDOWN;
            request_frame();
            break;
        default: break;
        }
    }

    void handle_window(const SDL_WindowEvent& event) {
        Settings& settings = lab_.settings;
        if (event.event == SDL_WINDOWEVENT_CLOSE) {
            if (minimized()) SDL_RestoreWindow(window_);
            ask_to_quit(lab_);
        }
        if (event.event == SDL_WINDOWEVENT_RESTORED) request_frame();
        settings.maximized = (SDL_GetWindowFlags(window_) & SDL_WINDOW_MAXIMIZED) != 0;
        if (event.event == SDL_WINDOWEVENT_RESIZED && !settings.maximized) {
            settings.window_width = static_cast<int>(static_cast<float>(event.data1) / scale_);
            settings.window_height = static_cast<int>(static_cast<float>(event.data2) / scale_);
        }
    }

    void frame() {
        last_frame_ = Clock::now();
        Gui& gui = lab_.services.gui;
        const std::vector<Keystroke> keys = gui.begin_frame();
        draw_frame(lab_, keys);
        link_.send_changes(lab_); // Before the window is painted, so that both threads work at once.
        gui.set_code_font_size(lab_.settings.code_font_size);
        gui.end_frame();
        lab_.pictures.release_unused();
        if (std::string title = title_of(lab_.desk.workspace); title != title_) {
            SDL_SetWindowTitle(window_, title.c_str());
            title_ = std::move(title);
        }
    }

    Lab& lab_;
    SDL_Window* window_;
    float scale_;
    LiveLink link_{wake_event_loop};
    bool has_news_ = false;
    Clock::time_point last_frame_;
    std::vector<std::string> dropped_;
    std::string title_;
};

} // namespace

void run_window(const Options& options) {
    Workspace workspace = first_workspace(options);
    const Settings settings = load_settings(settings_path());
    SDL_SetHint("SDL_QUIT_ON_LAST_WINDOW_CLOSE", "0");
    const Video video(Video::Mode::desktop);
    const float scale = desktop_scale();
    const glm::ivec2 size = first_size(settings, scale);
    const GlContext context(size.x, size.y);

    std::vector<Leftover> leftovers = find_leftovers(recovery_folder());
    Recovery recovery(recovery_folder(), wake_event_loop);
    Assets assets;
    RenderThread render_thread(assets, {wake_event_loop, [&](bool drawing) { recovery.set_drawing(drawing); }});
    context.make_current();
    Gui gui(context, scale);
    gui.set_code_font_size(settings.code_font_size);

    Lab lab{{assets, render_thread, recovery, gui, wake_event_loop}, settings, {std::move(workspace)}};
    lab.desk.autoplay = lab.desk.workspace.preset().empty();
    for (const std::string& file : options.files)
        if (std::filesystem::path(file).has_extension()) remember_file(lab.settings, disk_id(file));
    offer_leftovers(lab, std::move(leftovers));

    SDL_SetWindowMinimumSize(context.window(), std::min(size.x, static_cast<int>(640 * scale)),
                             std::min(size.y, static_cast<int>(400 * scale)));
    SDL_ShowWindow(context.window());
    if (settings.maximized) SDL_MaximizeWindow(context.window());
    EventLoop(lab, context.window(), scale).run();
    SDL_HideWindow(context.window());
    try {
        save_settings(lab.settings, settings_path());
    } catch (const InputError& error) {
        fmt::print(stderr, "{}\n", to_string(warning(error.problem().file, error.problem().message)));
    }
}

} // namespace shadelab
