#include "core/os/folder_events.hpp"

#include "core/os/descriptor.hpp"
#include "core/os/disk.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <set>

namespace shadelab {
namespace {

std::uint32_t mask_for(Interest interest) {
    return IN_MOVE_SELF | IN_DELETE_SELF | (interest >= Interest::its_names ? IN_CREATE | IN_DELETE | IN_MOVE : 0) |
           (interest == Interest::its_files ? IN_CLOSE_WRITE : 0) | IN_ONLYDIR | IN_EXCL_UNLINK;
}

} // namespace

struct FolderEvents::Native {
    Descriptor inotify{inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
    Descriptor stop{eventfd(0, EFD_CLOEXEC)};
    std::map<Path, int> watches;
};

FolderEvents::FolderEvents() : native_(std::make_unique<Native>()) {}

FolderEvents::~FolderEvents() = default;

std::string FolderEvents::watch(const std::map<Path, Interest>& folders) {
    if (!native_->inotify || !native_->stop)
        return "the system's limit on file watchers (fs.inotify.max_user_instances) is reached";
    const std::map<Path, int> old = std::exchange(native_->watches, {});
    std::set<int> kept;
    std::string failure;
    for (const auto& [folder, interest] : folders) {
        const int watch = inotify_add_watch(native_->inotify.get(), folder.c_str(), mask_for(interest));
        if (watch >= 0)
            kept.insert(native_->watches[folder] = watch);
        else if (errno == ENOSPC)
            failure = "the system's limit on watched folders (fs.inotify.max_user_watches) is reached";
    }
    for (const auto& [folder, watch] : old)
        if (!kept.contains(watch)) inotify_rm_watch(native_->inotify.get(), watch);
    return failure;
}

bool FolderEvents::wait(std::optional<std::chrono::milliseconds> limit) {
    std::array<pollfd, 2> sources{{{native_->stop.get(), POLLIN}, {native_->inotify.get(), POLLIN}}};
    poll(sources.data(), sources.size(), limit ? static_cast<int>(limit->count()) : -1);
    return sources[0].revents == 0;
}

void FolderEvents::stop() {
    eventfd_write(native_->stop.get(), 1);
}

std::vector<FolderEvent> FolderEvents::take() {
    using Kind = FolderEvent::Kind;
    std::vector<FolderEvent> events;
    alignas(inotify_event) std::array<char, 16384> buffer;
    for (ssize_t size = 0; (size = read(native_->inotify.get(), buffer.data(), buffer.size())) > 0;) {
        for (const char* at = buffer.data(); at < buffer.data() + size;) {
            const auto& event = *reinterpret_cast<const inotify_event*>(at);
            if ((event.mask & IN_Q_OVERFLOW) != 0) events.push_back({Kind::lost});
            const Kind kind = (event.mask & (IN_CLOSE_WRITE | IN_MOVED_TO)) != 0 ? Kind::finished : Kind::other;
            for (const auto& [folder, watch] : native_->watches)
                if (watch == event.wd) events.push_back({kind, folder, event.len > 0 ? event.name : ""});
            at += sizeof event + event.len;
        }
    }
    return events;
}

bool may_be_same_name(const std::string& reported, const std::string& wanted) {
    return reported == wanted;
}

/// The kernel refuses a read lease on a file that is open for writing.
bool is_being_written(const Path& path) {
    if (!is_regular_file(path)) return false;
    const Descriptor file(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    // A writer that comes during the lease raises a signal, so choose one that is ignored.
    return file && fcntl(file.get(), F_SETSIG, SIGURG) == 0 && fcntl(file.get(), F_SETLEASE, F_RDLCK) != 0 &&
           errno == EAGAIN;
}

} // namespace shadelab
