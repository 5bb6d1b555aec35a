#pragma once

#include "core/os/descriptor.hpp"
#include "core/os/path.hpp"

#include <windows.h>

#include <functional>
#include <string>
#include <string_view>

// Windows speaks UTF-16, and the rest of the program UTF-8.

namespace shadelab {

/// Bytes that are not UTF-8 are read as Windows-1252.
[[nodiscard]] std::wstring widen(std::string_view text);
[[nodiscard]] std::string narrow(std::wstring_view text);

/// Absolute, and marked with "\\?\" if it is too long for the older calls.
[[nodiscard]] std::wstring native_path(const Path& path);
[[nodiscard]] Path from_native_path(std::wstring_view path);

/// Such as NUL, CON or a named pipe.
[[nodiscard]] bool is_device(const Path& path);

inline constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// An existing file or folder, which others stay free to write, rename and delete.
[[nodiscard]] Descriptor open_shared(const Path& path, DWORD access, DWORD flags = 0);

/// Editors, virus scanners and indexers hold files for moments. So this repeats `attempt` for half a second, while it
/// fails as it would for a file that is held.
bool patiently(const std::function<bool()>& attempt);

/// Tenths of a microsecond.
[[nodiscard]] inline std::int64_t ticks_of(FILETIME time) {
    return std::int64_t{time.dwHighDateTime} << 32U | time.dwLowDateTime;
}

/// The text from a call that takes a buffer and its size, and returns the size that it needs if that is more.
template <class Call>
[[nodiscard]] std::wstring ask_for_text(Call call) {
    std::wstring text;
    for (DWORD length = MAX_PATH;;) {
        text.resize(length + 1);
        length = call(text.data(), static_cast<DWORD>(text.size()));
        if (length < text.size()) return text.substr(0, length);
    }
}

} // namespace shadelab
