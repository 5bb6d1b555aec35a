#include "core/os/watcher.hpp"

#include "core/os/disk.hpp"
#include "core/os/folder_events.hpp"
#include "core/os/path_parts.hpp"

#include <algorithm>
#include <chrono>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace shadelab {
namespace {

using Clock = std::chrono::steady_clock;
using Kind = FolderEvent::Kind;

/// How long a file may be away before it counts as deleted.
constexpr auto grace = std::chrono::milliseconds(150);
/// How long writes must pause to count as done, where the system does not tell.
constexpr auto lull = std::chrono::milliseconds(25);

/// One name that is looked up on the way to a file, and what in its folder can change the outcome.
struct Step {
    Path folder;
    std::string name;
    Interest interest = Interest::its_moves;

    bool operator==(const Step&) const = default;
};

/// How a path resolves, link by link. It ends at the file, or at the first name that is missing.
struct Route {
    std::vector<Step> steps;
    bool arrives = false;

    bool operator==(const Route&) const = default;
};

Route trace(const Path& path) {
    Route route;
    Path folder;
    std::deque<std::string> names;
    const auto go_along = [&](const Path& way) {
        if (is_absolute(way)) folder = path_root(way);
        const std::vector<std::string> ahead = path_names(way);
        names.insert(names.begin(), ahead.begin(), ahead.end());
    };
    go_along(path);
    for (int links_left = 40; !names.empty();) {
        const std::string name = std::move(names.front());
        names.pop_front();
        if (name == "..") {
            folder = parent_folder(folder);
            continue;
        }
        // Folders on the way are only watched for moving, so that busy ones such as /tmp do not wake us.
        Step& step = route.steps.emplace_back(Step{folder, name});
        const Path next = join_path(folder, name);
        if (const std::optional<Path> target = link_target(next); target && links_left-- > 0) {
            step.interest = Interest::its_names;
            go_along(*target);
        } else if (!names.empty() && is_folder(next)) {
            folder = next;
        } else {
            step.interest = Interest::its_files;
            route.arrives = names.empty() && path_exists(next);
            break;
        }
    }
    // A deleted folder that is still some program's working directory sends no event itself; its parent does.
    if (!route.arrives)
        for (Step& step : route.steps)
            if (step.folder == parent_folder(route.steps.back().folder))
                step.interest = std::max(step.interest, Interest::its_names);
    return route;
}

bool concerns(const FolderEvent& event, const Step& step) {
    // On Windows, a folder counts as written when something in it changes.
    if (event.kind == Kind::written && step.interest != Interest::its_files) return false;
    return event.folder == step.folder && (event.name.empty() || may_be_same_name(event.name, step.name));
}

struct WatchedFile {
    Route route;
    bool existed = false;                 ///< At the last report.
    bool finished = false;                ///< Its last event put a whole file in place.
    std::optional<Clock::time_point> due; ///< Something happened to it: when to look at the outcome.
};

} // namespace

struct FileWatcher::State {
    std::function<void()> on_change;
    FolderEvents events;
    std::thread thread;

    std::mutex mutex; ///< Guards all below.
    std::map<Path, WatchedFile> files;
    std::set<Path> changes;
    std::string failure;

    void run();
    std::optional<std::chrono::milliseconds> time_to_wait();
    bool note(const FolderEvent& event);
    void update_watches();
    bool retrace();
    bool collect_changes();
};

void FileWatcher::State::run() {
    while (events.wait(time_to_wait())) {
        std::unique_lock lock(mutex);
        bool concerned = false;
        for (const FolderEvent& event : events.take())
            concerned |= note(event);
        if (concerned) update_watches();
        const bool news = collect_changes();
        lock.unlock();
        if (news && on_change) on_change();
    }
}

std::optional<std::chrono::milliseconds> FileWatcher::State::time_to_wait() {
    const std::scoped_lock lock(mutex);
    std::optional<Clock::time_point> first;
    for (const auto& [path, file] : files)
        if (file.due && (!first || *file.due < *first)) first = file.due;
    if (!first) return std::nullopt;
    return std::chrono::ceil<std::chrono::milliseconds>(std::max(*first - Clock::now(), Clock::duration::zero()));
}

/// Returns whether the event concerned a watched file.
bool FileWatcher::State::note(const FolderEvent& event) {
    const auto is_subject = [&](const Step& step) { return concerns(event, step); };
    bool concerned = false;
    for (auto& [path, file] : files) {
        if (event.kind != Kind::lost && std::ranges::none_of(file.route.steps, is_subject)) continue;
        concerned = true;
        file.due = Clock::now() + (event.kind == Kind::written ? lull : grace);
        file.finished = event.kind == Kind::finished;
        file.existed |= event.kind == Kind::lost;
    }
    return concerned;
}

void FileWatcher::State::update_watches() {
    retrace();
    // A folder can change between the look at it and the start of its watch, so go on until two looks agree.
    do {
        std::map<Path, Interest> wanted;
        for (const auto& [path, file] : files)
            for (const Step& step : file.route.steps)
                wanted[step.folder] = std::max(wanted[step.folder], step.interest);
        failure = events.watch(wanted);
    } while (retrace());
}

/// Returns whether any route changed.
bool FileWatcher::State::retrace() {
    bool changed = false;
    for (auto& [path, file] : files) {
        Route route = trace(path);
        if (route == file.route) continue;
        changed = true;
        file.route = std::move(route);
        if (!file.due) file.due = Clock::now() + grace;
    }
    return changed;
}

/// Returns whether `changes` grew.
bool FileWatcher::State::collect_changes() {
    const std::size_t known = changes.size();
    for (auto& [path, file] : files) {
        const bool whole = std::exchange(file.finished, false) && file.route.arrives;
        if (!file.due || (!whole && Clock::now() < *file.due)) continue;
        file.due.reset();
        if (!whole && is_being_written(path)) continue; // Its closing will be the next event.
        if (file.existed || file.route.arrives) changes.insert(path);
        file.existed = file.route.arrives;
    }
    return changes.size() > known;
}

FileWatcher::FileWatcher(std::function<void()> on_change) : state_(std::make_unique<State>()) {
    state_->on_change = std::move(on_change);
    state_->failure = state_->events.watch({});
    if (state_->failure.empty()) state_->thread = std::thread(&State::run, state_.get());
}

FileWatcher::~FileWatcher() {
    if (!state_->thread.joinable()) return;
    state_->events.stop();
    state_->thread.join();
}

void FileWatcher::watch(const std::set<Path>& paths) {
    if (!state_->thread.joinable()) return;
    const std::scoped_lock lock(state_->mutex);
    std::erase_if(state_->changes, [&](const Path& path) { return !paths.contains(path); });
    std::erase_if(state_->files, [&](const auto& entry) { return !paths.contains(entry.first); });
    for (const Path& path : paths) {
        if (state_->files.contains(path)) continue;
        const Route route = trace(path);
        state_->files[path] = {.route = route, .existed = route.arrives};
    }
    state_->update_watches();
}

std::string FileWatcher::failure() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->failure;
}

std::set<Path> FileWatcher::take_changes() {
    const std::scoped_lock lock(state_->mutex);
    return std::exchange(state_->changes, {});
}

} // namespace shadelab
