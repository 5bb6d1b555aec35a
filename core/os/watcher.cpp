#include "core/os/watcher.hpp"

#include "core/os/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <deque>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace shadelab {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

/// How long a file may be away before it counts as deleted.
constexpr auto grace = std::chrono::milliseconds(150);

constexpr std::uint32_t self_events = IN_MOVE_SELF | IN_DELETE_SELF;
constexpr std::uint32_t entry_events = IN_CREATE | IN_DELETE | IN_MOVE;

/// One name that is looked up on the way to a file, and the events of its folder that can change the outcome.
struct Step {
    std::string folder, name;
    std::uint32_t events = 0;

    bool operator==(const Step&) const = default;
};

/// How a path resolves, link by link. It ends at the file, or at the first name that is missing.
struct Route {
    std::vector<Step> steps;
    bool arrives = false;

    bool operator==(const Route&) const = default;
};

Route trace(const fs::path& path) {
    Route route;
    fs::path folder = "/";
    std::deque<fs::path> names(path.begin(), path.end());
    int links_left = 40;
    while (!names.empty()) {
        const fs::path name = std::move(names.front());
        names.pop_front();
        if (name.empty() || name == ".") continue;
        if (name == "/" || name == "..") {
            folder = name == "/" ? name : folder.parent_path();
            continue;
        }
        // Folders on the way are only watched for moving, so that busy ones such as /tmp do not wake us.
        route.steps.push_back({folder, name, self_events});
        std::error_code error;
        const fs::file_status status = fs::symlink_status(folder / name, error);
        if (fs::is_symlink(status) && links_left-- > 0) {
            route.steps.back().events |= entry_events;
            const fs::path target = fs::read_symlink(folder / name, error);
            names.insert(names.begin(), target.begin(), target.end());
        } else if (fs::is_directory(status) && !names.empty()) {
            folder /= name;
        } else {
            route.steps.back().events |= entry_events | IN_CLOSE_WRITE;
            route.arrives = names.empty() && fs::exists(status);
            break;
        }
    }
    // A deleted folder that is still some program's working directory sends no event itself; its parent does.
    if (!route.arrives)
        for (Step& step : route.steps)
            step.events |= entry_events;
    return route;
}

/// The kernel refuses a read lease on a file that is open for writing.
bool is_being_written(const std::string& path) {
    std::error_code ignored;
    if (!fs::is_regular_file(path, ignored)) return false;
    const Descriptor file(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    // A writer that comes during the lease raises a signal, so choose one that is ignored.
    return file && fcntl(file.get(), F_SETSIG, SIGURG) == 0 && fcntl(file.get(), F_SETLEASE, F_RDLCK) != 0 &&
           errno == EAGAIN;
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
    Descriptor inotify{inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
    Descriptor stop{eventfd(0, EFD_CLOEXEC)};
    std::thread thread;

    std::mutex mutex; ///< Guards all below.
    std::map<std::string, WatchedFile> files;
    std::map<std::string, int> watches; ///< By folder.
    std::set<std::string> changes;
    std::string failure;

    void run();
    int milliseconds_to_wait();
    bool read_events();
    bool note(const inotify_event& event);
    void update_watches();
    bool retrace();
    bool collect_changes();
};

void FileWatcher::State::run() {
    for (;;) {
        std::array<pollfd, 2> sources{{{stop.get(), POLLIN}, {inotify.get(), POLLIN}}};
        poll(sources.data(), sources.size(), milliseconds_to_wait());
        if (sources[0].revents != 0) return;

        std::unique_lock lock(mutex);
        if (read_events()) update_watches();
        const bool news = collect_changes();
        lock.unlock();
        if (news && on_change) on_change();
    }
}

int FileWatcher::State::milliseconds_to_wait() {
    const std::scoped_lock lock(mutex);
    std::optional<Clock::time_point> first;
    for (const auto& [path, file] : files)
        if (file.due && (!first || *file.due < *first)) first = file.due;
    if (!first) return -1;
    return std::max(0, static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(*first - Clock::now()).count()));
}

/// Returns whether any event concerned a watched file.
bool FileWatcher::State::read_events() {
    alignas(inotify_event) std::array<char, 16384> buffer;
    bool concerned = false;
    for (ssize_t size = 0; (size = read(inotify.get(), buffer.data(), buffer.size())) > 0;) {
        for (const char* at = buffer.data(); at < buffer.data() + size;) {
            const auto& event = *reinterpret_cast<const inotify_event*>(at);
            concerned |= note(event);
            at += sizeof event + event.len;
        }
    }
    return concerned;
}

bool FileWatcher::State::note(const inotify_event& event) {
    const bool events_lost = (event.mask & IN_Q_OVERFLOW) != 0;
    const auto is_subject = [&](const Step& step) {
        if (event.len > 0 && step.name != event.name) return false;
        const auto watch = watches.find(step.folder);
        return watch != watches.end() && watch->second == event.wd;
    };
    bool concerned = false;
    for (auto& [path, file] : files) {
        if (!events_lost && std::ranges::none_of(file.route.steps, is_subject)) continue;
        concerned = true;
        file.due = Clock::now() + grace;
        file.finished = (event.mask & (IN_CLOSE_WRITE | IN_MOVED_TO)) != 0;
        file.existed |= events_lost;
    }
    return concerned;
}

void FileWatcher::State::update_watches() {
    retrace();
    // A folder can change between the look at it and the start of its watch, so go on until two looks agree.
    do {
        std::map<std::string, std::uint32_t> wanted;
        for (const auto& [path, file] : files)
            for (const Step& step : file.route.steps)
                wanted[step.folder] |= step.events;

        const std::map<std::string, int> old = std::exchange(watches, {});
        std::set<int> kept;
        failure.clear();
        for (const auto& [folder, events] : wanted) {
            const int watch = inotify_add_watch(inotify.get(), folder.c_str(), events | IN_ONLYDIR | IN_EXCL_UNLINK);
            if (watch >= 0)
                kept.insert(watches[folder] = watch);
            else if (errno == ENOSPC)
                failure = "the system's limit on watched folders (fs.inotify.max_user_watches) is reached";
        }
        for (const auto& [folder, watch] : old)
            if (!kept.contains(watch)) inotify_rm_watch(inotify.get(), watch);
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
    if (state_->inotify && state_->stop)
        state_->thread = std::thread(&State::run, state_.get());
    else
        state_->failure = "the system's limit on file watchers (fs.inotify.max_user_instances) is reached";
}

FileWatcher::~FileWatcher() {
    if (!state_->thread.joinable()) return;
    eventfd_write(state_->stop.get(), 1);
    state_->thread.join();
}

void FileWatcher::watch(const std::set<std::string>& paths) {
    if (!state_->thread.joinable()) return;
    const std::scoped_lock lock(state_->mutex);
    std::erase_if(state_->changes, [&](const std::string& path) { return !paths.contains(path); });
    std::erase_if(state_->files, [&](const auto& entry) { return !paths.contains(entry.first); });
    for (const std::string& path : paths) {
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

std::set<std::string> FileWatcher::take_changes() {
    const std::scoped_lock lock(state_->mutex);
    return std::exchange(state_->changes, {});
}

} // namespace shadelab
