#include "core/os/folder_events.hpp"

#include "core/base/strings.hpp"
#include "core/os/disk.hpp"

#include <sys/select.h>
#include <uv.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <tuple>
#include <utility>

// libuv hides FSEvents. Nothing here is particular to macOS, so the tests run it on Linux too.

namespace shadelab {
namespace {

using Kind = FolderEvent::Kind;

/// Tells a folder from a later one of the same name.
using Identity = std::tuple<std::uint64_t, std::int64_t, std::int64_t>;

Identity identity_of(const Path& folder) {
    uv_fs_t request{};
    uv_fs_stat(nullptr, &request, folder.c_str(), nullptr);
    const uv_stat_t status = request.statbuf;
    uv_fs_req_cleanup(&request);
    return {status.st_ino, status.st_birthtim.tv_sec, status.st_birthtim.tv_nsec};
}

struct Watch {
    uv_fs_event_t handle{};
    Path folder;
    Identity identity;
};

/// libuv needs a handle until its loop has turned once more.
struct CloseWatch {
    void operator()(Watch* watch) const {
        uv_close(reinterpret_cast<uv_handle_t*>(&watch->handle),
                 [](uv_handle_t* handle) { delete static_cast<Watch*>(handle->data); });
    }
};
using OpenWatch = std::unique_ptr<Watch, CloseWatch>;

void on_event(uv_fs_event_t* handle, const char* reported, int /*events*/, int /*status*/) {
    const Path& folder = static_cast<Watch*>(handle->data)->folder;
    auto& events = *static_cast<std::vector<FolderEvent>*>(handle->loop->data);
    // The folder's own end is told by its name, as if that were a name inside it.
    const std::string name = reported != nullptr && reported != file_name(folder) ? reported : "";
    const Path path = join_path(folder, name);
    events.push_back({is_regular_file(path) && !link_target(path) ? Kind::written : Kind::other, folder, name});
}

bool is_ascii(std::string_view text) {
    return std::ranges::none_of(text, [](unsigned char byte) { return byte >= 0x80; });
}

} // namespace

/// The loop never waits by itself, since it may be touched by only one thread at a time.
struct FolderEvents::Native {
    uv_loop_t loop{};
    uv_async_t alarm{};
    int error = 0;
    std::atomic<bool> stopped = false;
    std::map<Path, OpenWatch> watches;
    std::vector<FolderEvent> events;
};

FolderEvents::FolderEvents() : native_(std::make_unique<Native>()) {
    native_->error = uv_loop_init(&native_->loop);
    native_->loop.data = &native_->events;
    if (native_->error == 0) native_->error = uv_async_init(&native_->loop, &native_->alarm, nullptr);
}

FolderEvents::~FolderEvents() {
    if (native_->error != 0) return;
    native_->watches.clear();
    uv_close(reinterpret_cast<uv_handle_t*>(&native_->alarm), nullptr);
    uv_run(&native_->loop, UV_RUN_DEFAULT);
    uv_loop_close(&native_->loop);
}

std::string FolderEvents::watch(const std::map<Path, Interest>& folders) {
    if (native_->error != 0) return std::string("files cannot be watched: ") + uv_strerror(native_->error);
    std::string failure;
    std::map<Path, OpenWatch> old = std::exchange(native_->watches, {});
    for (const auto& [folder, interest] : folders) {
        // FSEvents reports all that happens at any depth, so the folders on the way would never let us rest.
        if (interest == Interest::its_moves) continue;
        OpenWatch watch = std::move(old[folder]);
        if (const Identity identity = identity_of(folder); !watch || watch->identity != identity) {
            watch.reset(new Watch{.folder = folder, .identity = identity});
            uv_fs_event_init(&native_->loop, &watch->handle);
            watch->handle.data = watch.get();
            if (const int error = uv_fs_event_start(&watch->handle, on_event, folder.c_str(), 0); error != 0) {
                if (error != UV_ENOENT && error != UV_EACCES)
                    failure = folder + " is not watched: " + uv_strerror(error);
                continue;
            }
        }
        native_->watches[folder] = std::move(watch);
    }
    old.clear();
    uv_run(&native_->loop, UV_RUN_NOWAIT); // Hands the new watches to the kernel.
    if (!native_->events.empty()) uv_async_send(&native_->alarm);
    return failure;
}

bool FolderEvents::wait(std::optional<std::chrono::milliseconds> limit) {
    const int queue = uv_backend_fd(&native_->loop);
    fd_set sources;
    FD_ZERO(&sources);
    FD_SET(queue, &sources);
    const int milliseconds = limit ? static_cast<int>(limit->count()) : 0;
    timeval time{milliseconds / 1000, milliseconds % 1000 * 1000};
    // On macOS, poll does not work on a kqueue.
    if (!native_->stopped) select(queue + 1, &sources, nullptr, nullptr, limit ? &time : nullptr);
    return !native_->stopped;
}

void FolderEvents::stop() {
    native_->stopped = true;
    uv_async_send(&native_->alarm);
}

std::vector<FolderEvent> FolderEvents::take() {
    uv_run(&native_->loop, UV_RUN_NOWAIT);
    return std::exchange(native_->events, {});
}

bool may_be_same_name(const std::string& reported, const std::string& wanted) {
    // The disk ignores case, and whether an accent is a character of its own. A needless reload does no harm.
    return to_lower(reported) == to_lower(wanted) || (!is_ascii(reported) && !is_ascii(wanted));
}

bool is_being_written(const Path& /*path*/) {
    return false;
}

} // namespace shadelab
