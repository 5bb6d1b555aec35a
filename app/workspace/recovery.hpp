#pragma once

#include "app/workspace/workspace.hpp"
#include "core/os/lock_file.hpp"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

// Each running copy holds a lock on NAME.lock and keeps its unsaved work in NAME.json, an ordinary preset. The lock
// file is one byte, "1" while a shader is being drawn and "0" otherwise, and then the path or name of the open preset.
// A lock that can be taken belongs to a copy that died.

namespace shadelab {

/// Keeps this copy's unsaved work on disk, from a thread of its own.
class Recovery {
public:
    /// `on_failure` is called on any thread when `failure` has something new.
    Recovery(const Path& folder, std::function<void()> on_failure);
    /// Removes the files, unless the work was left behind.
    ~Recovery();

    /// `work` is a snapshot of the workspace, or nothing while all is saved. It reaches the disk within half a second.
    void keep(std::optional<Scene> work, const std::string& preset);
    /// Writes what is pending now. Returns whether the disk holds it.
    bool flush();
    /// For an end that the user was not asked about: the next start offers the work.
    void leave_behind() { leave_behind_ = true; }

    /// Any thread may call it.
    void set_drawing(bool drawing) const;
    /// Why work is not being kept. Empty if all is well.
    [[nodiscard]] std::string failure() const;

private:
    struct Work {
        std::optional<Scene> scene;
        std::string preset;
    };

    void run(const std::stop_token& stop);
    void write(const Work& work) const;

    Path stem_;
    LockFile lock_;
    std::function<void()> on_failure_;
    bool leave_behind_ = false;
    Work last_;

    std::mutex writing_;
    mutable std::mutex mutex_;
    std::condition_variable_any changed_;
    std::optional<Work> pending_;
    std::string failure_;
    std::jthread thread_;
};

/// What a copy that died left behind. While this lives, no other copy offers the same work.
struct Leftover {
    Path file; ///< Missing if all work was saved.
    std::string preset;
    bool was_drawing = false;
    std::shared_ptr<LockFile> lock;
};

/// The newest first.
[[nodiscard]] std::vector<Leftover> find_leftovers(const Path& folder);

/// The preset as it is saved, with the leftover's work as unsaved changes. Throws `InputError`.
[[nodiscard]] Workspace recover(const Leftover& leftover);

void discard(const Leftover& leftover);

} // namespace shadelab
