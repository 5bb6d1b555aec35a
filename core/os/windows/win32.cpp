#include "core/os/windows/win32.hpp"

#include "core/base/decode.hpp"

#include <algorithm>

namespace shadelab {

std::wstring widen(std::string_view text) {
    const std::string utf8 = readable(text);
    std::wstring wide(utf8.size(), L'\0');
    const auto size = static_cast<int>(utf8.size());
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, wide.data(), size));
    return wide;
}

std::string narrow(std::wstring_view text) {
    std::string utf8(3 * text.size(), '\0');
    utf8.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), utf8.data(),
                                    static_cast<int>(utf8.size()), nullptr, nullptr));
    return utf8;
}

std::wstring native_path(const Path& path) {
    const std::wstring wide = widen(path);
    const std::wstring full =
        ask_for_text([&](wchar_t* text, DWORD size) { return GetFullPathNameW(wide.c_str(), size, text, nullptr); });
    constexpr std::size_t longest_folder = MAX_PATH - 12;
    if (full.size() < longest_folder || full.starts_with(LR"(\\?\)")) return full;
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

Path from_native_path(std::wstring_view native) {
    Path path = narrow(native);
    std::ranges::replace(path, '\\', '/');
    if (path.starts_with("//?/UNC/")) return '/' + path.substr(7);
    return path.starts_with("//?/") && path.find(':') == 5 ? path.substr(4) : path;
}

bool is_device(const Path& path) {
    return native_path(path).starts_with(LR"(\\.\)");
}

Descriptor open_shared(const Path& path, DWORD access, DWORD flags) {
    return Descriptor(CreateFileW(native_path(path).c_str(), access, share_all, nullptr, OPEN_EXISTING,
                                  FILE_FLAG_BACKUP_SEMANTICS | flags, nullptr));
}

bool patiently(const std::function<bool()>& attempt) {
    for (DWORD milliseconds = 1; !attempt(); milliseconds *= 2) {
        const DWORD error = GetLastError();
        if (milliseconds > 256 || (error != ERROR_SHARING_VIOLATION && error != ERROR_ACCESS_DENIED)) return false;
        Sleep(milliseconds);
    }
    return true;
}

} // namespace shadelab
