#include "core/os/disk.hpp"

#include "core/base/problem.hpp"
#include "core/os/descriptor.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>

namespace shadelab {

namespace fs = std::filesystem;

bool path_exists(const Path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

bool is_folder(const Path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool is_regular_file(const Path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

std::optional<std::int64_t> modified_time(const Path& path) {
    std::error_code error;
    const fs::file_time_type time = fs::last_write_time(path, error);
    if (error) return std::nullopt;
    return static_cast<std::int64_t>(time.time_since_epoch().count());
}

std::optional<Path> link_target(const Path& path) {
    std::error_code not_a_link;
    const Path target = fs::read_symlink(path, not_a_link);
    return not_a_link ? std::nullopt : std::optional(target);
}

Path current_folder() {
    std::error_code ignored;
    return fs::current_path(ignored);
}

Path absolute_path(const Path& path) {
    return is_absolute(path) ? path : join_path(current_folder(), path);
}

Path real_path(const Path& path) {
    std::error_code error;
    const Path absolute = absolute_path(path);
    const Path real = fs::weakly_canonical(absolute, error);
    return error ? normal_path(absolute) : real;
}

std::vector<FolderEntry> list_folder(const Path& folder) {
    std::error_code error;
    fs::directory_iterator next(folder, error);
    errno = error.value();
    if (error) throw InputError(folder, "cannot be read: " + system_reason());
    std::vector<FolderEntry> entries;
    for (; next != fs::directory_iterator(); next.increment(error)) {
        const std::uintmax_t size = next->file_size(error);
        const bool has_size = !error;
        entries.push_back({next->path().filename(), next->is_directory(error), has_size ? size : 0});
    }
    std::ranges::sort(entries, {}, &FolderEntry::name);
    return entries;
}

std::vector<std::string> names_in_folder(const Path& folder) {
    std::error_code error;
    std::vector<std::string> names;
    for (fs::directory_iterator next(folder, error); next != fs::directory_iterator(); next.increment(error))
        names.push_back(next->path().filename());
    return names;
}

void make_folder(const Path& folder, Access access) {
    std::error_code ignored;
    if (fs::create_directories(folder, ignored) && access == Access::owner_only)
        fs::permissions(folder, fs::perms::owner_all, ignored);
}

void remove_file(const Path& path) {
    std::error_code ignored;
    fs::remove(path, ignored);
}

} // namespace shadelab
