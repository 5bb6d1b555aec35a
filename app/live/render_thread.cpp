#include "app/live/render_thread.hpp"

#include "core/os/process.hpp"
#include "core/scene/view_state.hpp"

namespace shadelab {
namespace {

/// Hints need a compile, which nothing can interrupt, so they wait for a pause in the typing.
constexpr std::chrono::milliseconds follow_up_delay{400};

/// The frames of a drag or an animation are let finish, or none of them would ever show.
bool is_worth_finishing(const RenderJob& running, const RenderJob& next) {
    return running.hurried() && next.hurried() && running.opening == next.opening;
}

} // namespace

RenderThread::RenderThread(Assets& assets, Hooks hooks) : assets_(assets), hooks_(std::move(hooks)) {
    start();
}

void RenderThread::start() {
    context_.emplace();
    context_->release();
    std::promise<void> is_current;
    const std::future<void> started = is_current.get_future();
    thread_ = std::jthread([this, is_current = std::move(is_current)](const std::stop_token& stop) mutable {
        lower_thread_priority(); // The window's thread goes first.
        context_->make_current();
        is_current.set_value();
        try {
            serve(stop);
        } catch (const gl::ContextLost&) {
            note_lost_context();
        }
        std::unique_lock lock(mutex_);
        running_.reset();
        if (lost_context_) hooks_.on_news();
        work_arrived_.wait(lock, stop, [] { return false; });
        context_->leave_thread();
    });
    // SDL swaps Xlib's one error handler while it makes or binds a context. So this thread does that only while its
    // owner waits: here, and in the join.
    started.wait();
}

void RenderThread::restart() {
    thread_ = {};
    lost_context_ = false;
    waiting_.reset();
    last_submitted_.reset();
    start();
}

void RenderThread::note_lost_context() {
    const std::scoped_lock lock(mutex_);
    lost_context_ = true;
}

bool RenderThread::has_lost_context() const {
    const std::scoped_lock lock(mutex_);
    return lost_context_;
}

RenderThread::~RenderThread() {
    thread_.request_stop();
    const std::scoped_lock lock(mutex_);
    if (!running_) return;
    running_->progress.loading.cancel();
    running_->progress.drawing.cancel();
}

void RenderThread::submit(const RenderJob& job, const std::set<std::string>& changed_files) {
    if (job == last_submitted_ && changed_files.empty()) return;
    last_submitted_ = job;
    const std::scoped_lock lock(mutex_);
    waiting_ = job;
    changed_files_.insert(changed_files.begin(), changed_files.end());
    if (running_ && !is_worth_finishing(running_->job, job)) running_->progress.drawing.cancel();
    if (running_ && mesh_files(running_->job.scene) != mesh_files(job.scene)) running_->progress.loading.cancel();
    work_arrived_.notify_one();
}

std::optional<RenderResult> RenderThread::take_result() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(result_, std::nullopt);
}

void RenderThread::give_way() {
    const std::scoped_lock lock(mutex_);
    if (running_) running_->progress.drawing.pause();
}

RenderThread::Activity RenderThread::activity() const {
    const std::scoped_lock lock(mutex_);
    if (!running_ || running_->follows_up) return {waiting_.has_value(), std::chrono::steady_clock::now()};
    return {true, running_->since, running_->progress.loading.fraction()};
}

void RenderThread::enqueue(std::function<void(Renderer&)> task) {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back(std::move(task));
    work_arrived_.notify_one();
}

void RenderThread::serve(const std::stop_token& stop) {
    Renderer renderer(assets_);
    Painter painter(renderer);
    std::unique_lock lock(mutex_);
    const auto has_work = [&] { return waiting_ || !tasks_.empty(); };
    std::optional<RenderJob> to_follow_up;
    while (!lost_context_ && !stop.stop_requested()) {
        const bool is_quiet = !(to_follow_up ? work_arrived_.wait_for(lock, stop, follow_up_delay, has_work)
                                             : work_arrived_.wait(lock, stop, has_work));
        if (stop.stop_requested()) break;
        if (waiting_ || is_quiet) {
            to_follow_up = paint(painter, renderer, lock, std::move(to_follow_up));
        } else {
            const std::function<void(Renderer&)> task = std::move(tasks_.front());
            tasks_.pop_front();
            lock.unlock();
            task(renderer);
            gl::throw_if_context_lost();
            lock.lock();
        }
        hooks_.on_news();
    }
}

std::optional<RenderJob> RenderThread::paint(Painter& painter, Renderer& renderer, std::unique_lock<std::mutex>& lock,
                                             std::optional<RenderJob> to_follow_up) {
    running_ = std::make_unique<Running>();
    const bool follows_up = !waiting_;
    if (waiting_)
        running_->job = *std::exchange(waiting_, std::nullopt);
    else if (to_follow_up)
        running_->job = std::move(*to_follow_up);
    running_->follows_up = follows_up;
    to_follow_up.reset();
    const std::set<std::string> changed_files = std::exchange(changed_files_, {});
    lock.unlock();

    for (const std::string& path : changed_files)
        assets_.forget(path);
    const std::set<std::string> named = shader_files(running_->job.scene);
    // Only files in use are watched, so nothing that was read from one that has gone out of use may be kept.
    const auto is_still_used = [&](const std::string& id) { return !is_on_disk(id) || named.contains(id); };
    if (!changed_files.empty() || !std::ranges::all_of(last_named_, is_still_used))
        renderer.loader().shaders().forget_files();
    last_named_ = named;
    const auto publish = [&](const RenderResult& result) {
        gl::throw_if_context_lost(); // Then any compile or picture in the result may be wrong.
        if (!std::ranges::includes(result.files, last_read_)) renderer.loader().shaders().forget_files();
        last_read_ = result.files;
        const std::scoped_lock result_lock(mutex_);
        result_ = result;
    };
    hooks_.on_shader(true);
    try {
        const auto preview = [&](const RenderResult& so_far) {
            publish(so_far);
            hooks_.on_news();
        };
        publish(follows_up ? painter.follow_up(running_->job, running_->progress)
                           : painter.paint(running_->job, running_->progress, preview));
        if (follows_up ? painter.is_sharpening(running_->job) : painter.has_follow_up(running_->job))
            to_follow_up = running_->job;
    } catch (const Cancelled&) {
    } catch (const gl::ContextLost&) {
        note_lost_context();
    } catch (const std::exception& error) { // Running out of memory, say, must not take unsaved work with it.
        const std::scoped_lock result_lock(mutex_);
        result_ = {.opening = running_->job.opening,
                   .problems = {{.message = std::string("cannot draw: ") + error.what()}}};
    }
    hooks_.on_shader(false);

    lock.lock();
    running_.reset();
    return to_follow_up;
}

} // namespace shadelab
