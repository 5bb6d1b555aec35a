#pragma once

#include "core/os/descriptor.hpp"
#include "core/os/path.hpp"

#include <optional>

namespace shadelab {

/// A small file that one process at a time can hold. The system lets go of it when that process ends, however it ends.
class LockFile {
public:
    /// Makes the file, which no other process sees before it is held. If that fails, so does every write.
    [[nodiscard]] static LockFile create(const Path& path);
    /// Nothing if the file is held, or is no regular file.
    [[nodiscard]] static std::optional<LockFile> take(const Path& path);

    [[nodiscard]] std::string read() const {
        std::string bytes(8192, '\0');
        bytes.resize(file_.read_at(0, bytes).value_or(0));
        return bytes;
    }

    // Any thread may call these. After a failure, `system_reason` says why.
    [[nodiscard]] bool write(std::size_t offset, std::string_view bytes) const { return file_.write_at(offset, bytes); }
    [[nodiscard]] bool truncate(std::size_t size) const { return file_.resize(size); }

private:
    explicit LockFile(Descriptor file) : file_(std::move(file)) {}

    Descriptor file_;
};

} // namespace shadelab
