#include "app/live/render_thread.hpp"

#include "core/os/process.hpp"
#include "core/scene/view_state.hpp"

namespace shadelab {
namespace {

std::set<std::string> mesh_files(const Scene& scene) {
    std::set<std::string> files;
    for (const View& view : scene.views)
        files.insert(overlay(scene.mesh, view.mesh).file);
    return files;
}

auto shader_files(const View& view) {
    return std::tie(view.vertex, view.geometry, view.fragment, view.model);
}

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
    if (!running_) return {waiting_.has_value(), std::chrono::steady_clock::now()};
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
    while (!lost_context_ && work_arrived_.wait(lock, stop, has_work) && !stop.stop_requested()) {
        if (waiting_) {
            paint(painter, renderer, lock);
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

void RenderThread::paint(Painter& painter, Renderer& renderer, std::unique_lock<std::mutex>& lock) {
    running_ = std::make_unique<Running>();
    running_->job = *std::exchange(waiting_, std::nullopt);
    const std::set<std::string> changed_files = std::exchange(changed_files_, {});
    lock.unlock();

    for (const std::string& path : changed_files)
        assets_.forget(path);
    // A file that has just come into use was not watched while it was out of use.
    const bool other_files =
        !std::ranges::equal(running_->job.scene.views, last_views_, {}, shader_files, shader_files);
    last_views_ = running_->job.scene.views;
    if (!changed_files.empty() || other_files) renderer.loader().shaders().forget_files();
    const auto publish = [&](const RenderResult& result) {
        gl::throw_if_context_lost(); // Then any compile or picture in the result may be wrong.
        const std::scoped_lock result_lock(mutex_);
        result_ = result;
    };
    hooks_.on_shader(true);
    try {
        publish(painter.paint(running_->job, running_->progress, [&](const RenderResult& so_far) {
            publish(so_far);
            hooks_.on_news();
        }));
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
}

} // namespace shadelab
