#include "core/os/save.hpp"

#include "core/base/problem.hpp"
#include "core/os/descriptor.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>

#include <optional>
#include <random>

namespace shadelab {
namespace {

namespace fs = std::filesystem;

/// Throws with the reason of the system call that failed.
void require(bool succeeded, const fs::path& path) {
    if (!succeeded) throw InputError(path, "cannot be saved: " + system_reason());
}

fs::path folder_of(const fs::path& path) {
    return path.has_parent_path() ? path.parent_path() : ".";
}

/// The name at the end of a chain of links, whether or not it exists. Nothing if the chain leads through /proc, as
/// /dev/stdout does: such a link stands for an open stream, even where that is a regular file.
std::optional<fs::path> follow_links(fs::path path) {
    constexpr int max_links = 40;
    for (int i = 0; i < max_links; ++i) {
        std::error_code not_a_link;
        const fs::path target = fs::read_symlink(path, not_a_link);
        if (not_a_link) break;
        struct statfs system {};
        if (statfs(folder_of(path).c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC) return std::nullopt;
        path = folder_of(path) / target;
    }
    return path;
}

bool write_all(const Descriptor& file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(file.get(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return true;
}

void write_to_stream(const fs::path& path, std::string_view bytes) {
    // Without O_NONBLOCK, opening a pipe that nobody reads would wait for ever.
    const Descriptor stream(open(path.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    require(stream && fcntl(stream.get(), F_SETFL, O_APPEND) == 0 && write_all(stream, bytes), path);
}

bool copy_permissions(const struct stat& old, const Descriptor& file) {
    // Only root can give a file away; others can at least keep its group. File systems such as FAT have neither.
    if (fchown(file.get(), old.st_uid, old.st_gid) != 0) std::ignore = fchown(file.get(), -1, old.st_gid);
    return fchmod(file.get(), old.st_mode & ALLPERMS) == 0 || errno == EPERM || errno == ENOTSUP;
}

/// `old` is null for a new file. On failure, `errno` says why.
bool replace(const fs::path& target, std::string_view bytes, const struct stat* old) {
    const fs::path draft = folder_of(target) / (".shadelab-" + std::to_string(std::random_device()()) + ".tmp");
    const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old != nullptr ? 0600 : 0666));
    if (!file) return false;
    if (!write_all(file, bytes) || (old != nullptr && !copy_permissions(*old, file)) || fsync(file.get()) != 0 ||
        rename(draft.c_str(), target.c_str()) != 0) {
        const int reason = errno;
        unlink(draft.c_str());
        errno = reason;
        return false;
    }
    const Descriptor folder(open(folder_of(target).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder) fsync(folder.get()); // Makes the new name last through a power cut.
    return true;
}

} // namespace

void save_file(const fs::path& path, std::string_view bytes) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    require(exists || errno == ENOENT, path);
    if (exists && S_ISDIR(old.st_mode)) throw InputError(path, "cannot be saved: it is a folder");

    const std::optional<fs::path> target = follow_links(path);
    if (!target || (exists && !S_ISREG(old.st_mode))) return write_to_stream(path, bytes);

    // A rename needs no right to the file itself, so ask. The mode is looked at too, since root may write anything.
    if (exists && ((old.st_mode & 0222U) == 0 || faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0))
        throw InputError(path, "cannot be saved: the file is read-only");
    require(replace(*target, bytes, exists ? &old : nullptr), path);
}

} // namespace shadelab
