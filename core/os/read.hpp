#pragma once

#include "core/base/decode.hpp"
#include "core/os/descriptor.hpp"
#include "core/os/path.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace shadelab {

/// The most that one kind of input may hold.
struct SizeLimit {
    std::uint64_t bytes;
    std::string_view description; ///< Completes "is larger than ...".
};

inline constexpr SizeLimit shader_limit{4U << 20U, "the limit of 4 MiB for a shader with its includes"};
inline constexpr SizeLimit preset_limit{16U << 20U, "the limit of 16 MiB for a preset"};
inline constexpr SizeLimit mesh_limit{2ULL << 30U, "the limit of 2 GiB for a mesh"};

/// A regular file, open for reading in pieces from any thread.
class InputFile {
public:
    /// Throws as `read_file` does.
    InputFile(const Path& path, SizeLimit limit);

    [[nodiscard]] std::uint64_t size() const { return size_; }

    /// Fills `buffer` from `offset` on and returns how many bytes it got: fewer only at the end of the file.
    [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<char> buffer) const;

private:
    /// Throws for what is no regular file. After any other failure, `system_reason` says why.
    static Descriptor open_regular_file(const Path& path);

    Path name_;
    Descriptor descriptor_;
    std::uint64_t size_ = 0;
};

/// Throws `InputError`, without blocking, for a file that is missing, unreadable, not regular or too large.
[[nodiscard]] std::string read_file(const Path& path, SizeLimit limit);

/// `read_file`, decoded. Also throws for a binary file.
[[nodiscard]] DecodedText read_text_file(const Path& path, SizeLimit limit);

} // namespace shadelab
