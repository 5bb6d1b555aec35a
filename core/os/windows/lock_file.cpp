#include "core/os/lock_file.hpp"

#include "core/os/disk.hpp"
#include "core/os/windows/win32.hpp"

namespace shadelab {
namespace {

/// The open file is itself the lock: others may delete it, but neither read nor write it.
Descriptor open_alone(const Path& path, DWORD disposition) {
    return Descriptor(CreateFileW(native_path(path).c_str(), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_DELETE, nullptr,
                                  disposition, FILE_ATTRIBUTE_NORMAL, nullptr));
}

} // namespace

LockFile LockFile::create(const Path& path) {
    return LockFile(open_alone(path, CREATE_ALWAYS));
}

std::optional<LockFile> LockFile::take(const Path& path) {
    Descriptor file = is_regular_file(path) ? open_alone(path, OPEN_EXISTING) : Descriptor();
    if (!file) return std::nullopt;
    return LockFile(std::move(file));
}

} // namespace shadelab
