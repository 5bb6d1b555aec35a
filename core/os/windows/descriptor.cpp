#include "core/os/descriptor.hpp"

#include "core/base/strings.hpp"
#include "core/os/windows/win32.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

DWORD one_call_of(std::size_t size) {
    return static_cast<DWORD>(std::min<std::size_t>(size, 1U << 30U));
}

OVERLAPPED position(std::uint64_t offset) {
    OVERLAPPED at{};
    at.Offset = static_cast<DWORD>(offset);
    at.OffsetHigh = static_cast<DWORD>(offset >> 32U);
    return at;
}

} // namespace

Descriptor::Descriptor(HANDLE native) : native_(native == INVALID_HANDLE_VALUE ? none : native) {}

Descriptor::~Descriptor() {
    const DWORD reason = GetLastError();
    if (*this) CloseHandle(native_);
    SetLastError(reason);
}

std::optional<std::size_t> Descriptor::read_at(std::uint64_t offset, std::span<char> buffer) const {
    std::size_t done = 0;
    for (DWORD count = 1; count > 0 && done < buffer.size(); done += count) {
        OVERLAPPED at = position(offset + done);
        if (!ReadFile(native_, buffer.data() + done, one_call_of(buffer.size() - done), &count, &at))
            return GetLastError() == ERROR_HANDLE_EOF ? std::optional(done) : std::nullopt;
    }
    return done;
}

bool Descriptor::write_at(std::uint64_t offset, std::string_view bytes) const {
    for (DWORD count = 0; !bytes.empty(); offset += count, bytes.remove_prefix(count)) {
        OVERLAPPED at = position(offset);
        if (!WriteFile(native_, bytes.data(), one_call_of(bytes.size()), &count, &at)) return false;
    }
    return true;
}

bool Descriptor::resize(std::uint64_t size) const {
    FILE_END_OF_FILE_INFO end{};
    end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
    return SetFileInformationByHandle(native_, FileEndOfFileInfo, &end, sizeof end);
}

std::optional<std::uint64_t> Descriptor::size() const {
    LARGE_INTEGER size{};
    if (!GetFileSizeEx(native_, &size)) return std::nullopt;
    return size.QuadPart;
}

bool Descriptor::write(std::string_view bytes) const {
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count))
        if (!WriteFile(native_, bytes.data(), one_call_of(bytes.size()), &count, nullptr)) return false;
    return true;
}

std::string system_reason() {
    const DWORD error = GetLastError();
    switch (error) { // The common ones read as they do on other systems.
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND: return "no such file or directory";
    case ERROR_ACCESS_DENIED: return "permission denied";
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return "no space left on device";
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE: return "another program has it open";
    case ERROR_INVALID_NAME: return R"(a name may not have any of < > : " | ? *)";
    default: break;
    }
    std::array<wchar_t, 512> text{};
    const DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, error, 0,
                                        text.data(), static_cast<DWORD>(text.size()), nullptr);
    std::string reason = narrow({text.data(), length});
    reason.erase(reason.find_last_not_of(". \r\n") + 1);
    return reason.empty() ? "error " + std::to_string(error) : to_lower(reason.substr(0, 1)) + reason.substr(1);
}

} // namespace shadelab
