#include "core/os/replace.hpp"

#include "core/base/problem.hpp"
#include "core/os/disk.hpp"
#include "core/os/windows/win32.hpp"

#include <vector>

namespace shadelab {
namespace {

/// With the permissions and attributes of `model`, if that exists.
Descriptor create_like(const Path& path, const Path& model) {
    const std::wstring old = native_path(model);
    DWORD size = 0;
    GetFileSecurityW(old.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<char> permissions(size);
    const bool known =
        size > 0 && GetFileSecurityW(old.c_str(), DACL_SECURITY_INFORMATION, permissions.data(), size, &size);
    SECURITY_ATTRIBUTES security{sizeof security, known ? permissions.data() : nullptr, FALSE};

    constexpr DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED;
    const DWORD attributes = GetFileAttributesW(old.c_str());
    return Descriptor(CreateFileW(native_path(path).c_str(), GENERIC_WRITE, 0, &security, CREATE_NEW,
                                  attributes == INVALID_FILE_ATTRIBUTES ? 0 : attributes & kept, nullptr));
}

bool fill(const Descriptor& file, std::string_view bytes) {
    return file && file.write_at(0, bytes) && file.resize(bytes.size()) && FlushFileBuffers(file.get());
}

bool move_file(const Path& from, const Path& to) {
    return MoveFileExW(native_path(from).c_str(), native_path(to).c_str(),
                       MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
}

[[noreturn]] void give_up(const Destination& file, const Path& draft) {
    const std::string reason = system_reason();
    remove_file(draft);
    throw InputError(file.path, "cannot be saved: " + reason);
}

/// A file that another program holds cannot be replaced, but most let it be written. That is not one step, so meanwhile
/// the draft stands by under a name that no sweep takes.
void write_in_place(const Destination& file, const Path& draft, std::string_view bytes) {
    const Descriptor held = open_shared(*file.target, GENERIC_WRITE);
    const Path copy = *file.target + file_stem(draft);
    if (!held || !move_file(draft, copy)) give_up(file, draft);
    if (!held.resize(bytes.size())) give_up(file, copy); // A full disk shows here, while the old text is whole.
    if (!fill(held, bytes))
        throw InputError(file.path, "cannot be saved: " + system_reason() + "; the new text is in " + file_name(copy));
    remove_file(copy);
}

} // namespace

Destination find_destination(const Path& path) {
    if (is_device(path)) return {path, true, std::nullopt};
    if (is_folder(path)) throw InputError(path, "cannot be saved: it is a folder");
    const Path target = link_target(path).value_or(path);
    if (file_name(target).find_first_of(R"(<>:"|?*)") != std::string::npos) { // After a colon comes a hidden stream.
        SetLastError(ERROR_INVALID_NAME);
        require_saved(false, path);
    }
    const DWORD attributes = GetFileAttributesW(native_path(target).c_str());
    const bool exists = attributes != INVALID_FILE_ATTRIBUTES;
    require_saved(exists || GetLastError() == ERROR_FILE_NOT_FOUND, path);
    // A rename needs no right to the file itself, so ask.
    if (exists && ((attributes & FILE_ATTRIBUTE_READONLY) != 0 ||
                   (!open_shared(target, FILE_WRITE_DATA) && GetLastError() == ERROR_ACCESS_DENIED)))
        throw InputError(path, "cannot be saved: the file is read-only");
    return {path, exists, target};
}

void replace_file(const Destination& file, const Path& draft, std::string_view bytes) {
    if (!fill(create_like(draft, *file.target), bytes)) give_up(file, draft);
    if (patiently([&] { return move_file(draft, *file.target); })) return;
    if (!file.exists) give_up(file, draft);
    write_in_place(file, draft, bytes);
}

void write_to_stream(const Path& path, std::string_view bytes) {
    const Descriptor stream = open_shared(path, GENERIC_WRITE);
    require_saved(stream && stream.write(bytes), path);
}

bool is_abandoned(const Path& draft) {
    // One that is still being written cannot be deleted, and one that is whole is renamed within a second.
    FILETIME now{};
    GetSystemTimeAsFileTime(&now);
    constexpr std::int64_t minute = 600'000'000;
    const std::optional<std::int64_t> written = modified_time(draft);
    return written && ticks_of(now) - *written > minute;
}

} // namespace shadelab
