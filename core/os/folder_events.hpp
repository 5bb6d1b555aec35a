#pragma once

#include "core/os/path.hpp"

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <vector>

// The system's half of `FileWatcher`: inotify on Linux, ReadDirectoryChangesW on Windows, and libuv on macOS.

namespace shadelab {

/// What we want to hear of a folder. Each includes those before it.
enum class Interest { its_moves, its_names, its_files };

struct FolderEvent {
    enum class Kind {
        other,    ///< A name came or went.
        written,  ///< From a system that does not tell when the writer is done.
        finished, ///< A whole file is in place.
        lost      ///< Anything may have happened, in any folder.
    };

    Kind kind = Kind::other;
    Path folder;
    std::string name; ///< Empty for the folder itself.
};

/// `wait` and `stop` may be called at any time, the rest by one thread at a time.
class FolderEvents {
public:
    FolderEvents();
    ~FolderEvents();

    /// Replaces the set of folders, each by what its path means now. Returns why some cannot be watched, if so.
    [[nodiscard]] std::string watch(const std::map<Path, Interest>& folders);

    /// Sleeps until there may be events. False once `stop` has been called.
    [[nodiscard]] bool wait(std::optional<std::chrono::milliseconds> limit);
    void stop();

    [[nodiscard]] std::vector<FolderEvent> take();

private:
    struct Native;
    std::unique_ptr<Native> native_;
};

/// Whether an event that tells of `reported` may mean the name that we know as `wanted`.
[[nodiscard]] bool may_be_same_name(const std::string& reported, const std::string& wanted);

/// True only if a `finished` event is still to come.
[[nodiscard]] bool is_being_written(const Path& path);

} // namespace shadelab
