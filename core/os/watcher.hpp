#pragma once

#include "core/os/path.hpp"

#include <functional>
#include <memory>
#include <set>
#include <string>

namespace shadelab {

/// Reports saves by other programs, from file events: it never polls and never wakes while nothing changes.
class FileWatcher {
public:
    /// `on_change` is called on the watcher's own thread when `take_changes` has something new.
    explicit FileWatcher(std::function<void()> on_change);
    ~FileWatcher();

    /// Replaces the set of watched files. The paths are absolute; a file, or its folder, need not exist yet.
    void watch(const std::set<Path>& paths);

    /// Why some files cannot be watched, such as a system limit. Empty if all is well.
    [[nodiscard]] std::string failure() const;

    /// The watched paths that were written, replaced, created or deleted since the last call. A write counts as soon as
    /// the writer closes the file (off Linux: pauses), a deletion only if the file stays away for a moment.
    [[nodiscard]] std::set<Path> take_changes();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace shadelab
