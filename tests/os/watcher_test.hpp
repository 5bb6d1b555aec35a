#pragma once

#include "core/os/watcher.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

#include <condition_variable>
#include <mutex>

namespace shadelab::test {

class Watcher : public testing::Test {
protected:
    std::set<std::string> next_changes(std::chrono::milliseconds patience = std::chrono::seconds(10)) {
        std::set<std::string> changes;
        std::unique_lock lock(mutex);
        woken.wait_for(lock, patience, [&] { return !(changes = watcher.take_changes()).empty(); });
        return changes;
    }

    /// Follows reports as the program does, until one finds `text` in the file. A missing file reads as empty.
    bool reloads_to(const std::string& path, std::string_view text) {
        while (next_changes().contains(path))
            if (read_bytes(std_path(path)) == text) return true;
        return false;
    }

    TempDir dir;
    std::string file = dir.write("shaders/a.frag", "old");
    std::mutex mutex;
    std::condition_variable woken;
    FileWatcher watcher{[this] {
        const std::scoped_lock lock(mutex);
        woken.notify_all();
    }};
};

} // namespace shadelab::test
