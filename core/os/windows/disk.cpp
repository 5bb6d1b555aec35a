#include "core/os/disk.hpp"

#include "core/base/problem.hpp"
#include "core/os/path_parts.hpp"
#include "core/os/windows/win32.hpp"

#include <algorithm>
#include <memory>

namespace shadelab {
namespace {

/// Of what the path leads to.
std::optional<DWORD> attributes_of(const Path& path) {
    const DWORD own = GetFileAttributesW(native_path(path).c_str());
    if (own == INVALID_FILE_ATTRIBUTES) return std::nullopt;
    if ((own & FILE_ATTRIBUTE_REPARSE_POINT) == 0) return own;
    BY_HANDLE_FILE_INFORMATION target{};
    if (!GetFileInformationByHandle(open_shared(path, 0).get(), &target)) return std::nullopt;
    return target.dwFileAttributes;
}

/// With links resolved, and each name in full and in its own case. Empty if the path leads nowhere.
Path final_path(const Path& path) {
    const Descriptor file = open_shared(path, 0);
    if (!file) return {};
    return from_native_path(
        ask_for_text([&](wchar_t* text, DWORD size) { return GetFinalPathNameByHandleW(file.get(), text, size, 0); }));
}

/// After a failure, `system_reason` says why.
std::optional<std::vector<FolderEntry>> read_folder(const Path& folder) {
    WIN32_FIND_DATAW found{};
    const HANDLE first = FindFirstFileW(native_path(join_path(folder, "*")).c_str(), &found);
    std::vector<FolderEntry> entries;
    if (first == INVALID_HANDLE_VALUE) // An empty drive does not even have ".".
        return GetLastError() == ERROR_FILE_NOT_FOUND ? std::optional(entries) : std::nullopt;
    const std::unique_ptr<void, decltype(&FindClose)> search(first, FindClose);
    do {
        FolderEntry entry{narrow(found.cFileName), (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0,
                          std::uint64_t{found.nFileSizeHigh} << 32U | found.nFileSizeLow};
        if (!entry.is_folder && entry.size == 0 && (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0)
            entry.size = open_shared(join_path(folder, entry.name), 0).size().value_or(0);
        if (entry.name != "." && entry.name != "..") entries.push_back(std::move(entry));
    } while (FindNextFileW(search.get(), &found));
    return entries;
}

} // namespace

bool path_exists(const Path& path) {
    return attributes_of(path).has_value();
}

bool is_folder(const Path& path) {
    return (attributes_of(path).value_or(0) & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

bool is_regular_file(const Path& path) {
    return !is_device(path) && (attributes_of(path).value_or(FILE_ATTRIBUTE_DIRECTORY) & FILE_ATTRIBUTE_DIRECTORY) == 0;
}

std::optional<std::int64_t> modified_time(const Path& path) {
    FILETIME time{};
    if (!GetFileTime(open_shared(path, FILE_READ_ATTRIBUTES).get(), nullptr, nullptr, &time)) return std::nullopt;
    return ticks_of(time);
}

std::optional<Path> link_target(const Path& path) {
    // A file that OneDrive keeps is a reparse point as well, but stands for no other name.
    FILE_ATTRIBUTE_TAG_INFO own{};
    const Descriptor link = open_shared(path, FILE_READ_ATTRIBUTES, FILE_FLAG_OPEN_REPARSE_POINT);
    if (!GetFileInformationByHandleEx(link.get(), FileAttributeTagInfo, &own, sizeof own) ||
        (own.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0 || !IsReparseTagNameSurrogate(own.ReparseTag))
        return std::nullopt;
    const Path target = final_path(path);
    return target.empty() || target == path ? std::nullopt : std::optional(target);
}

Path current_folder() {
    return real_path(".");
}

Path absolute_path(const Path& path) {
    return from_native_path(native_path(path.empty() ? "./" : path));
}

Path real_path(const Path& path) {
    const Path absolute = absolute_path(path);
    for (Path start = absolute; start != path_root(absolute); start = parent_folder(start))
        if (const Path real = final_path(start); !real.empty())
            return start == absolute ? real : join_path(real, relative_path(absolute, start));
    return absolute;
}

std::vector<FolderEntry> list_folder(const Path& folder) {
    std::optional<std::vector<FolderEntry>> entries = read_folder(folder);
    if (!entries) throw InputError(folder, "cannot be read: " + system_reason());
    std::ranges::sort(*entries, {}, &FolderEntry::name);
    return std::move(*entries);
}

std::vector<std::string> names_in_folder(const Path& folder) {
    std::vector<std::string> names;
    for (FolderEntry& entry : read_folder(folder).value_or(std::vector<FolderEntry>()))
        names.push_back(std::move(entry.name));
    return names;
}

void make_folder(const Path& folder, Access /*access*/) { // What lies in a user's profile is private already.
    const Path absolute = absolute_path(folder);
    Path made = path_root(absolute);
    for (const std::string& name : path_names(absolute)) {
        made = join_path(made, name);
        CreateDirectoryW(native_path(made).c_str(), nullptr);
    }
}

void remove_file(const Path& path) {
    DeleteFileW(native_path(path).c_str());
}

} // namespace shadelab
