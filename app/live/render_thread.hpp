#pragma once

#include "app/live/painter.hpp"
#include "app/platform/gl_context.hpp"
#include "core/gl/errors.hpp"

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

namespace shadelab {

/// Compiles and draws with a context of its own, so that the window never waits for either.
/// Jobs do not queue up: the latest one wins.
class RenderThread {
public:
    /// Both are called on the thread.
    struct Hooks {
        std::function<void()> on_news;       ///< There is a result, or the thread has finished something.
        std::function<void(bool)> on_shader; ///< The user's shaders start, or stop, being in the driver's hands.
    };

    /// Leaves no context current on the calling thread.
    RenderThread(Assets& assets, Hooks hooks);
    ~RenderThread();

    /// `changed_files` will be read again. Does nothing if there are none and the job equals the last.
    void submit(const RenderJob& job, const std::set<std::string>& changed_files = {});
    [[nodiscard]] std::optional<RenderResult> take_result();
    /// Pauses a long draw for a moment, so that the window has the driver and the cores to itself.
    void give_way();

    /// The driver was reset. Nothing more is drawn until `restart`.
    [[nodiscard]] bool has_lost_context() const;
    /// Goes on with a new context and renderer. Only the main thread may make a context, and none is current there
    /// afterwards. The job must be submitted again. Throws `PlatformError`.
    void restart();

    /// Runs `work(renderer)` when no job is waiting. If the context is lost in it, its future throws `InputError`.
    template <class Work>
    [[nodiscard]] auto run(Work work) {
        using Task = std::packaged_task<std::invoke_result_t<Work, Renderer&>(Renderer&)>;
        const auto task = std::make_shared<Task>([this, work = std::move(work)](Renderer& renderer) {
            try {
                return work(renderer);
            } catch (const gl::ContextLost& error) {
                note_lost_context();
                throw InputError(Problem{.message = error.what()});
            }
        });
        auto future = task->get_future();
        enqueue([task](Renderer& renderer) { (*task)(renderer); });
        return future;
    }

    struct Activity {
        bool busy = false; ///< A job is waiting or under way.
        std::chrono::steady_clock::time_point since;
        float loaded = 0; ///< The share of a mesh file that has been read.
    };
    [[nodiscard]] Activity activity() const;

private:
    void start();
    void note_lost_context();
    void enqueue(std::function<void(Renderer&)> task);
    void serve(const std::stop_token& stop);
    /// Paints the waiting job, or else follows up the last. Returns the job if it is still to be followed up.
    std::optional<RenderJob> paint(Painter& painter, Renderer& renderer, std::unique_lock<std::mutex>& lock,
                                   std::optional<RenderJob> to_follow_up);

    Assets& assets_;
    Hooks hooks_;
    std::optional<GlContext> context_;
    std::optional<RenderJob> last_submitted_;      ///< The caller's alone.
    std::set<std::string> last_named_, last_read_; ///< The last job's shaders, and the files of the last result.

    mutable std::mutex mutex_;
    std::condition_variable_any work_arrived_;
    std::optional<RenderJob> waiting_;
    std::set<std::string> changed_files_;
    std::deque<std::function<void(Renderer&)>> tasks_;
    struct Running {
        RenderJob job;
        JobProgress progress;
        bool follows_up = false; ///< Nobody is waiting for it.
        std::chrono::steady_clock::time_point since = std::chrono::steady_clock::now();
    };
    std::unique_ptr<Running> running_;
    std::optional<RenderResult> result_;
    bool lost_context_ = false;
    std::jthread thread_;
};

} // namespace shadelab
