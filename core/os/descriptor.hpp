#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace shadelab {

/// Owns a file descriptor, or on Windows a handle. One from a call that failed tests false.
class Descriptor {
public:
#ifdef _WIN32
    using Native = void*;
    static constexpr Native none = nullptr;
#else
    using Native = int;
    static constexpr Native none = -1;
#endif

    Descriptor() = default;
    explicit Descriptor(Native native);
    Descriptor(Descriptor&& other) noexcept : native_(std::exchange(other.native_, none)) {}
    Descriptor& operator=(Descriptor other) noexcept {
        std::swap(native_, other.native_);
        return *this;
    }
    /// Keeps the `system_reason` of the failure that may be ending this scope.
    ~Descriptor();

    [[nodiscard]] Native get() const {
        return native_;
    }
    explicit operator bool() const {
        return native_ != none;
    }

    // For regular files, from any thread. After a failure, `system_reason` says why.

    /// Returns how many bytes it got: fewer than fit only at the end of the file.
    [[nodiscard]] std::optional<std::size_t> read_at(std::uint64_t offset, std::span<char> buffer) const;
    [[nodiscard]] bool write_at(std::uint64_t offset, std::string_view bytes) const;
    [[nodiscard]] bool resize(std::uint64_t size) const;
    [[nodiscard]] std::optional<std::uint64_t> size() const;

    /// For streams as well.
    [[nodiscard]] bool write(std::string_view bytes) const;

private:
    Native native_ = none;
};

/// Why this thread's last system call failed, to follow a colon in a message: "no space left on device".
[[nodiscard]] std::string system_reason();

} // namespace shadelab
