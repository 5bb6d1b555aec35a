#include "core/os/lock_file.hpp"

#include "core/os/disk.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdio>

namespace shadelab {

LockFile LockFile::create(const Path& path) {
    const Path fresh = with_extension(path, ".new");
    Descriptor file(open(fresh.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    if (file) {
        flock(file.get(), LOCK_EX);
        std::rename(fresh.c_str(), path.c_str());
    }
    return LockFile(std::move(file));
}

std::optional<LockFile> LockFile::take(const Path& path) {
    if (!is_regular_file(path)) return std::nullopt;
    Descriptor file(open(path.c_str(), O_RDWR | O_CLOEXEC));
    if (flock(file.get(), LOCK_EX | LOCK_NB) != 0) return std::nullopt;
    return LockFile(std::move(file));
}

} // namespace shadelab
