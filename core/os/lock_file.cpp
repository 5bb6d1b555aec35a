#include "core/os/lock_file.hpp"

#include "core/os/disk.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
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

std::string LockFile::read() const {
    std::string bytes(8192, '\0');
    bytes.resize(std::max<ssize_t>(pread(file_.get(), bytes.data(), bytes.size(), 0), 0));
    return bytes;
}

bool LockFile::write(std::size_t offset, std::string_view bytes) const {
    return pwrite(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset)) == std::ssize(bytes);
}

bool LockFile::truncate(std::size_t size) const {
    return ftruncate(file_.get(), static_cast<off_t>(size)) == 0;
}

} // namespace shadelab
