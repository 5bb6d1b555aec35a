#include "core/os/save.hpp"

#include "core/base/problem.hpp"
#include "core/os/descriptor.hpp"
#include "core/os/disk.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/magic.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <random>
#include <set>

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

constexpr std::string_view draft_prefix = ".shadelab-", draft_suffix = ".tmp";

/// Writes a draft, and holds its lock until it is closed. `old` is null for a new file.
bool fill(const Descriptor& draft, std::string_view bytes, const struct stat* old) {
    flock(draft.get(), LOCK_EX);
    return write_all(draft, bytes) && (old == nullptr || copy_permissions(*old, draft)) && fsync(draft.get()) == 0;
}

/// The draft gets its name only when it is whole, so a save that is killed leaves nothing. Some file systems cannot do
/// that, and have it written under its name.
Descriptor write_draft(const fs::path& path, std::string_view bytes, const struct stat* old) {
    const mode_t mode = old != nullptr ? 0600 : 0666;
    if (Descriptor unnamed{open(folder_of(path).c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, mode)}) {
        if (!fill(unnamed, bytes, old)) return Descriptor(-1);
        const std::string handle = "/proc/self/fd/" + std::to_string(unnamed.get());
        if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0) return unnamed;
    }
    Descriptor named(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    return named && fill(named, bytes, old) ? std::move(named) : Descriptor(-1);
}

/// Removes the drafts that killed saves left all the same: those whose lock is free.
void sweep_drafts(const Path& folder) {
    for (const std::string& name : names_in_folder(folder)) {
        const std::size_t digits_end = name.find_first_not_of("0123456789", draft_prefix.size());
        if (!name.starts_with(draft_prefix) || digits_end == std::string::npos ||
            name.substr(digits_end) != draft_suffix)
            continue;
        const Path path = join_path(folder, name);
        struct stat status {};
        if (lstat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) continue;
        const bool about_to_be_locked = status.st_size == 0 && time(nullptr) - status.st_mtime < 60;
        const Descriptor draft(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC));
        if (!about_to_be_locked && draft && flock(draft.get(), LOCK_SH | LOCK_NB) == 0) remove_file(path);
    }
}

/// On failure, `errno` says why.
bool replace(const fs::path& target, std::string_view bytes, const struct stat* old) {
    const fs::path path = folder_of(target) / fmt::format("{}{}{}", draft_prefix, std::random_device()(), draft_suffix);
    const Descriptor draft = write_draft(path, bytes, old);
    if (!draft || rename(path.c_str(), target.c_str()) != 0) {
        const int reason = errno;
        if (reason != EEXIST) unlink(path.c_str());
        errno = reason;
        return false;
    }
    const Descriptor folder(open(folder_of(target).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder) fsync(folder.get()); // Makes the new name last through a power cut.
    return true;
}

/// Where one file goes.
struct Destination {
    Path path;
    std::string_view bytes;
    std::optional<struct stat> old;
    std::optional<fs::path> target; ///< The file to replace, at the end of any links. Nothing for a stream.
};

/// Throws for what can be refused before anything is written.
Destination destination(const Path& path, std::string_view bytes) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    require(exists || errno == ENOENT, path);
    if (!exists) return {path, bytes, std::nullopt, follow_links(path)};
    if (S_ISDIR(old.st_mode)) throw InputError(path, "cannot be saved: it is a folder");

    const std::optional<fs::path> target = S_ISREG(old.st_mode) ? follow_links(path) : std::nullopt;
    // A rename needs no right to the file itself, so ask. The mode is looked at too, since root may write anything.
    if (target && ((old.st_mode & 0222U) == 0 || faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0))
        throw InputError(path, "cannot be saved: the file is read-only");
    return {path, bytes, old, target};
}

void write_files(std::vector<Destination> files) {
    std::stable_partition(files.begin(), files.end(), [](const Destination& file) { return !file.old; });
    std::set<Path> swept;
    try {
        for (const auto& [path, bytes, old, target] : files) {
            if (target && swept.insert(folder_of(*target)).second) sweep_drafts(folder_of(*target));
            if (target)
                require(replace(*target, bytes, old ? &*old : nullptr), path);
            else
                write_to_stream(path, bytes);
        }
    } catch (const InputError&) {
        for (const Destination& file : files)
            if (!file.old && file.target) remove_file(*file.target);
        throw;
    }
}

} // namespace

void save_file(const Path& path, std::string_view bytes) {
    write_files({destination(path, bytes)});
}

void save_files(std::span<const FileContent> files) {
    std::vector<Destination> destinations;
    for (const FileContent& file : files)
        destinations.push_back(destination(file.path, file.bytes));
    write_files(std::move(destinations));
}

} // namespace shadelab
