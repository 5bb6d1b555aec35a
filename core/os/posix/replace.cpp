#include "core/os/replace.hpp"

#include "core/base/problem.hpp"
#include "core/os/disk.hpp"
#include "core/os/posix/kernel.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <ctime>
#include <tuple>

namespace shadelab {
namespace {

Path folder_of(const Path& path) {
    return parent_folder(join_path(".", path));
}

/// The name at the end of a chain of links, whether or not it exists. Nothing if the chain leads to an open stream, as
/// /dev/stdout does, even where that is a regular file.
std::optional<Path> follow_links(Path path) {
    constexpr int max_links = 40;
    for (int i = 0; i < max_links; ++i) {
        if (holds_streams(folder_of(path))) return std::nullopt;
        const std::optional<Path> target = link_target(path);
        if (!target) break;
        path = join_path(folder_of(path), *target);
    }
    return path;
}

bool copy_permissions(const struct stat& old, const Descriptor& file) {
    // Only root can give a file away; others can at least keep its group. File systems such as FAT have neither.
    if (fchown(file.get(), old.st_uid, old.st_gid) != 0) std::ignore = fchown(file.get(), -1, old.st_gid);
    return fchmod(file.get(), old.st_mode & ALLPERMS) == 0 || errno == EPERM || errno == ENOTSUP;
}

/// Writes a draft, and holds its lock until it is closed. `old` is null for a new file.
bool fill(const Descriptor& draft, std::string_view bytes, const struct stat* old) {
    flock(draft.get(), LOCK_EX);
    return draft.write(bytes) && (old == nullptr || copy_permissions(*old, draft)) && flush_to_disk(draft);
}

/// The draft gets its name only when it is whole, so a save that is killed leaves nothing. Where that cannot be done,
/// it is written under its name.
Descriptor write_draft(const Path& path, std::string_view bytes, const struct stat* old) {
    const mode_t mode = old != nullptr ? 0600 : 0666;
    if (Descriptor unnamed = open_unnamed_file(folder_of(path), mode)) {
        if (!fill(unnamed, bytes, old)) return {};
        if (give_name(unnamed, path)) return unnamed;
    }
    Descriptor named(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    return named && fill(named, bytes, old) ? std::move(named) : Descriptor();
}

} // namespace

Destination find_destination(const Path& path) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    require_saved(exists || errno == ENOENT, path);
    if (!exists) return {path, false, follow_links(path)};
    if (S_ISDIR(old.st_mode)) throw InputError(path, "cannot be saved: it is a folder");

    const std::optional<Path> target = S_ISREG(old.st_mode) ? follow_links(path) : std::nullopt;
    // A rename needs no right to the file itself, so ask. The mode is looked at too, since root may write anything.
    if (target && ((old.st_mode & 0222U) == 0 || faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0))
        throw InputError(path, "cannot be saved: the file is read-only");
    return {path, true, target};
}

void replace_file(const Destination& file, const Path& draft, std::string_view bytes) {
    struct stat old {};
    const Descriptor held = write_draft(draft, bytes, stat(file.target->c_str(), &old) == 0 ? &old : nullptr);
    if (!held || std::rename(draft.c_str(), file.target->c_str()) != 0) {
        const int reason = errno;
        if (reason != EEXIST) unlink(draft.c_str());
        errno = reason;
        require_saved(false, file.path);
    }
    const Descriptor folder(open(folder_of(draft).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder) flush_to_disk(folder); // For the new name.
}

void write_to_stream(const Path& path, std::string_view bytes) {
    // Without O_NONBLOCK, opening a pipe that nobody reads would wait for ever.
    const Descriptor stream(open(path.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    require_saved(stream && fcntl(stream.get(), F_SETFL, O_APPEND) == 0 && stream.write(bytes), path);
}

bool is_abandoned(const Path& draft) {
    struct stat status {};
    if (lstat(draft.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
    const bool about_to_be_locked = status.st_size == 0 && std::time(nullptr) - status.st_mtime < 60;
    const Descriptor file(open(draft.c_str(), O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC));
    return !about_to_be_locked && file && flock(file.get(), LOCK_SH | LOCK_NB) == 0;
}

} // namespace shadelab
