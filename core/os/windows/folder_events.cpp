#include "core/os/folder_events.hpp"

#include "core/os/windows/win32.hpp"

#include <array>
#include <tuple>

namespace shadelab {
namespace {

using Kind = FolderEvent::Kind;

constexpr ULONG_PTR stop_key = 1;

/// A folder is not told of its own move, but the one above it is, and that is watched too.
DWORD filter_for(Interest interest) {
    return FILE_NOTIFY_CHANGE_DIR_NAME | (interest >= Interest::its_names ? FILE_NOTIFY_CHANGE_FILE_NAME : 0) |
           (interest == Interest::its_files ? FILE_NOTIFY_CHANGE_LAST_WRITE | FILE_NOTIFY_CHANGE_SIZE : 0);
}

Kind kind_of(DWORD action) {
    if (action == FILE_ACTION_RENAMED_NEW_NAME) return Kind::finished;
    return action == FILE_ACTION_MODIFIED ? Kind::written : Kind::other;
}

/// Tells a folder from a later one of the same name.
std::tuple<DWORD, DWORD, DWORD> identity_of(const Descriptor& folder) {
    BY_HANDLE_FILE_INFORMATION about{};
    GetFileInformationByHandle(folder.get(), &about);
    return {about.dwVolumeSerialNumber, about.nFileIndexHigh, about.nFileIndexLow};
}

/// A standing request for one folder's changes. Each answer wakes whoever waits on the port.
class Watch {
public:
    Watch(Descriptor folder, Interest interest, HANDLE port) : folder_(std::move(folder)), interest_(interest) {
        if (CreateIoCompletionPort(folder_.get(), port, 0, 0) != nullptr) ask();
    }
    ~Watch() {
        if (!is_asking_) return;
        DWORD size = 0;
        CancelIoEx(folder_.get(), &request_);
        GetOverlappedResult(folder_.get(), &request_, &size, TRUE); // Until then, the system may write to the buffer.
    }
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;

    [[nodiscard]] bool is_asking() const { return is_asking_; }
    [[nodiscard]] bool serves(const Descriptor& folder, Interest interest) const {
        return is_asking_ && interest == interest_ && identity_of(folder) == identity_of(folder_);
    }

    void take(const Path& path, std::vector<FolderEvent>& events) {
        while (is_asking_ && HasOverlappedIoCompleted(&request_)) {
            DWORD size = 0;
            const bool overflowed = GetOverlappedResult(folder_.get(), &request_, &size, FALSE)
                                        ? size == 0
                                        : GetLastError() == ERROR_NOTIFY_ENUM_DIR;
            is_asking_ = false;
            if (overflowed) events.push_back({Kind::lost});
            if (size > 0) read_answer(path, events);
            if (size > 0 || overflowed) ask();
            if (!is_asking_) events.push_back({Kind::other, path}); // The folder is being deleted.
        }
    }

private:
    void ask() {
        request_ = {.hEvent = answered_.get()};
        is_asking_ = ReadDirectoryChangesW(folder_.get(), answer_.data(), static_cast<DWORD>(answer_.size()), FALSE,
                                           filter_for(interest_), nullptr, &request_, nullptr);
    }

    void read_answer(const Path& path, std::vector<FolderEvent>& events) const {
        for (const char* at = answer_.data(); at != nullptr;) {
            const auto& change = *reinterpret_cast<const FILE_NOTIFY_INFORMATION*>(at);
            events.push_back(
                {kind_of(change.Action), path, narrow({change.FileName, change.FileNameLength / sizeof(wchar_t)})});
            at = change.NextEntryOffset != 0 ? at + change.NextEntryOffset : nullptr;
        }
    }

    Descriptor folder_;
    Interest interest_;
    Descriptor answered_{CreateEventW(nullptr, TRUE, FALSE, nullptr)};
    OVERLAPPED request_{};
    bool is_asking_ = false;
    alignas(FILE_NOTIFY_INFORMATION) std::array<char, 16384> answer_{};
};

} // namespace

struct FolderEvents::Native {
    Descriptor port{CreateIoCompletionPort(INVALID_HANDLE_VALUE, nullptr, 0, 1)};
    std::map<Path, std::unique_ptr<Watch>> watches;
    std::vector<FolderEvent> events;
};

FolderEvents::FolderEvents() : native_(std::make_unique<Native>()) {}

FolderEvents::~FolderEvents() = default;

std::string FolderEvents::watch(const std::map<Path, Interest>& folders) {
    if (!native_->port) return "files cannot be watched: the system is out of handles";
    std::string failure;
    std::map<Path, std::unique_ptr<Watch>> old = std::exchange(native_->watches, {});
    for (const auto& [path, interest] : folders) {
        Descriptor folder = open_shared(path, FILE_LIST_DIRECTORY | FILE_READ_ATTRIBUTES, FILE_FLAG_OVERLAPPED);
        if (!folder) continue;
        const bool is_served = old[path] && old[path]->serves(folder, interest);
        auto watch = is_served ? std::move(old[path])
                               : std::make_unique<Watch>(std::move(folder), interest, native_->port.get());
        if (watch->is_asking())
            native_->watches[path] = std::move(watch);
        else if (interest == Interest::its_files) // Some network drives tell of no changes.
            failure = path + " is not watched: " + system_reason();
    }
    for (const auto& [path, watch] : old)
        if (watch) watch->take(path, native_->events);
    if (!native_->events.empty()) PostQueuedCompletionStatus(native_->port.get(), 0, 0, nullptr);
    return failure;
}

bool FolderEvents::wait(std::optional<std::chrono::milliseconds> limit) {
    DWORD size = 0;
    ULONG_PTR key = 0;
    OVERLAPPED* request = nullptr; // Its watch may be gone by now.
    GetQueuedCompletionStatus(native_->port.get(), &size, &key, &request,
                              limit ? static_cast<DWORD>(limit->count()) : INFINITE);
    return key != stop_key;
}

void FolderEvents::stop() {
    PostQueuedCompletionStatus(native_->port.get(), 0, stop_key, nullptr);
}

std::vector<FolderEvent> FolderEvents::take() {
    for (const auto& [path, watch] : native_->watches)
        watch->take(path, native_->events);
    return std::exchange(native_->events, {});
}

bool may_be_same_name(const std::string& reported, const std::string& wanted) {
    return CompareStringOrdinal(widen(reported).c_str(), -1, widen(wanted).c_str(), -1, TRUE) == CSTR_EQUAL;
}

/// Windows would tell only by refusing to share the file, and that could make an editor's save fail.
bool is_being_written(const Path& /*path*/) {
    return false;
}

} // namespace shadelab
