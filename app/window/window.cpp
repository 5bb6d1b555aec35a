#include "app/window/window.hpp"

#include "app/window/command_table.hpp"
#include "app/window/driver_reset.hpp"
#include "app/window/exercising.hpp"
#include "app/window/frame.hpp"
#include "app/window/render_job.hpp"
#include "app/window/restoring.hpp"
#include "core/files/display.hpp"
#include "core/os/user_folders.hpp"
#include "core/os/watcher.hpp"

#include <SDL.h>
#include <fmt/core.h>

namespace shadelab {
namespace {

using namespace std::chrono_literals;

std::string preset_id(const std::vector<std::string>& files) {
    const std::string preset = files.empty() ? std::string(start_preset) : preset_among(files);
    return file_extension(preset).empty() ? preset : disk_id(preset);
}

void wake_main_loop() {
    SDL_Event event{.type = SDL_USEREVENT};
    SDL_PushEvent(&event);
}

std::string title_of(Workspace& workspace) {
    const Scene& scene = workspace.scene();
    std::string name = is_on_disk(workspace.preset()) ? display_name(workspace.preset()) : scene.title;
    for (const std::string& file : {scene.views[0].fragment, scene.views[0].vertex, scene.mesh.file})
        if (name.empty()) name = display_name(file);
    return fmt::format("{}{} – shadelab", workspace.modified() ? "*" : "", name.empty() ? "Untitled" : name);
}

/// Sleeps until there is something to do, and draws a frame only then.
class MainLoop {
public:
    explicit MainLoop(Lab& lab) : lab_(lab) {}

    void run() {
        while (!lab_.quit) {
            wait_for_events();
            if (!has_news_ && next_frame_in() != 0ms) continue;
            has_news_ = false;
            take_news();
            if (lab_.render_thread.has_lost_context()) restart_render_thread();
            try {
                if (!lab_.window->minimized()) frame();
            } catch (const gl::ContextLost&) {
                reopen_window();
            }
        }
    }

private:
    [[nodiscard]] std::optional<std::chrono::milliseconds> next_frame_in() const {
        const auto wait = lab_.window->minimized() ? std::nullopt : lab_.window->gui().next_frame_in();
        if (!wait || !ImGui::IsAnyMouseDown() || !lab_.render_thread.activity().busy) return wait;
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
        lab_.window->gui().push(event);
        if (event.type == SDL_KEYDOWN || event.type == SDL_MOUSEBUTTONDOWN) window_resets_ = render_resets_ = 0;
        switch (event.type) {
        case SDL_USEREVENT: has_news_ = true; break;
        case SDL_QUIT: // A signal, as at a logout, where nobody is there to ask.
            lab_.recovery.leave_behind();
            lab_.quit = true;
            break;
        case SDL_WINDOWEVENT: handle_window(event.window); break;
        case SDL_DROPFILE:
            dropped_.emplace_back(std::unique_ptr<char, void (*)(void*)>(event.drop.file, SDL_free).get());
            break;
        case SDL_DROPTEXT: SDL_free(event.drop.file); break;
        case SDL_DROPCOMPLETE:
            if (!dropped_.empty()) lab_.opener.open(std::exchange(dropped_, {}));
            request_frame();
            break;
        case SDL_KEYDOWN: lab_.render_thread.give_way(); [[fallthrough]];
        case SDL_KEYUP:
            if (event.key.keysym.sym != flip_key().key) break;
            lab_.viewport.flipped = event.type == SDL_KEYDOWN;
            request_frame();
            break;
        default: break;
        }
    }

    void handle_window(const SDL_WindowEvent& event) {
        if (event.event == SDL_WINDOWEVENT_CLOSE) {
            lab_.window->unminimize();
            ask_to_quit(lab_.files(), lab_.quit);
        }
        if (event.event == SDL_WINDOWEVENT_RESTORED) request_frame();
        lab_.window->note_size(event, lab_.settings);
    }

    /// Takes in what the other threads have: finished loads, changed files and pictures.
    void take_news() {
        lab_.opener.finish_loading();
        finish_matching(lab_.matching, lab_.current.scene(), lab_.messages);
        const std::set<std::string> changes = watcher_.take_changes();
        if (lab_.settings.hot_reload) reload_files(lab_.files(), changes);
        if (auto result = lab_.render_thread.take_result()) accept_result(lab_.current, std::move(*result));
        update_problems();
    }

    void update_problems() {
        machine_problems_ = gl_errors_;
        for (const std::string& failure : {watcher_.failure(), lab_.recovery.failure()})
            if (!failure.empty()) machine_problems_.push_back(warning("", failure));
        Problems problems = problems_of(lab_.current);
        merge(problems, machine_problems_);
        log_.update(std::move(problems));
    }

    void frame() {
        last_frame_ = Clock::now();
        Gui& gui = lab_.window->gui();
        const std::vector<Keystroke> keys = gui.begin_frame();
        draw_frame(lab_, keys, machine_problems_);
        send_changes(); // Before the window is painted, so that both threads work at once.
        gui.set_code_font_size(lab_.settings.code_font_size);
        gui.end_frame();
        lab_.pictures.release_unused();
        lab_.window->set_title(title_of(lab_.current.workspace));
        take_gl_errors();
    }

    /// Of the window's own context. Throws `gl::ContextLost`.
    void take_gl_errors() {
        const std::size_t known = gl_errors_.size();
        for (const std::string& error : gl::take_errors())
            merge(gl_errors_, {{.message = "the window may not be drawn rightly: " + error}});
        if (gl_errors_.size() == known) return;
        update_problems();
        request_frame();
    }

    void restart_render_thread() {
        recover_from_reset(++render_resets_, lab_.current.workspace, lab_.recovery,
                           [&] { lab_.render_thread.restart(); });
        lab_.window->make_current();
        report_render_reset(lab_.current, lab_.messages);
    }

    void reopen_window() {
        recover_from_reset(++window_resets_, lab_.current.workspace, lab_.recovery, [&] {
            lab_.pictures = {};
            lab_.window.emplace(lab_.settings);
        });
        report_window_reset(lab_.messages);
    }

    /// Hands what the frame changed to the history, the recovery file, the render thread and the watcher.
    void send_changes() {
        OpenScene& current = lab_.current;
        Workspace& workspace = current.workspace;
        RenderThread& thread = lab_.render_thread;
        clock_.tick(current.scene().animation, current.held(), thread.activity().busy);
        if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()) workspace.history().record(current.scene());

        if (std::set<std::string> files = files_in_use(current); files != watched_) {
            watcher_.watch(files);
            watched_ = std::move(files);
        }

        follow_exercise(current, lab_.settings, lab_.messages);
        Scene snapshot = workspace.snapshot();
        lab_.recovery.keep(workspace.modified() ? std::optional(snapshot) : std::nullopt, workspace.preset());
        const float budget = budget_.milliseconds(current.scene().animation.playing);
        const RenderJob job =
            render_job(std::move(snapshot), current, lab_.panels, lab_.settings, lab_.viewport.size, budget);
        thread.submit(job, std::exchange(lab_.changed_files, {}));
        lab_.panels.evidence.advance(job, thread);
        if (thread.activity().busy)
            request_frame(350ms); // To say so, if it takes long.
        else if (!lab_.messages.dialogs.any())
            lab_.opener.release_assets();
    }

    Lab& lab_;
    FileWatcher watcher_{wake_main_loop};
    std::set<std::string> watched_;
    AnimationClock clock_;
    FrameBudget budget_;
    Problems machine_problems_; ///< Such as a file watch that the system refused.
    Problems gl_errors_;
    int window_resets_ = 0, render_resets_ = 0; ///< Since the user last pressed anything.
    ProblemLog log_;
    bool has_news_ = false;
    Clock::time_point last_frame_;
    std::vector<std::string> dropped_;
};

} // namespace

void run_window(Scene scene, const std::vector<std::string>& files, const Problems& warnings) {
    SDL_SetHint("SDL_QUIT_ON_LAST_WINDOW_CLOSE", "0");
    const Video video(Video::Mode::desktop);
    std::vector<Leftover> leftovers = find_leftovers(recovery_folder());
    Lab lab(Workspace(std::move(scene), preset_id(files), warnings), load_settings(settings_path()), wake_main_loop);
    lab.commands = command_table(lab);
    lab.current.autoplay = lab.current.workspace.preset().empty();
    remember_files(lab.settings, files);
    lab.opener.offer_choice(files);
    offer_leftovers({lab.current, lab.messages, lab.recovery, lab.scene_replacer()}, std::move(leftovers));

    MainLoop(lab).run();
    lab.window->hide();
    lab.settings.dismissed_hints = lab.current.hints.dismissed();
    try {
        save_settings(lab.settings, settings_path());
    } catch (const InputError& error) {
        fmt::print(stderr, "{}\n", display_problem(warning(error.problem().file, error.problem().message)));
    }
}

} // namespace shadelab
