#pragma once

#include "core/os/path.hpp"
#include "core/os/read.hpp"

#include <optional>

namespace shadelab {

/// Hands out an OBJ file as pieces of whole statements in an 8-bit encoding, so that it is never in memory at once and
/// several threads can parse it.
class ObjChunks {
public:
    static constexpr std::size_t chunk_size = 256U << 10U;

    explicit ObjChunks(const Path& path);

    /// Replaces `text` with the next piece. False at the end of the file.
    [[nodiscard]] bool next(std::string& text);

    [[nodiscard]] std::uint64_t size() const { return decoded_ ? decoded_->size() : file_.size(); }

private:
    InputFile file_;
    std::optional<std::string> decoded_; ///< A UTF-16 file is the exception, and is converted whole.
    std::uint64_t offset_ = 0;
    std::string unfinished_; ///< Read, but past the end of the last piece.
};

} // namespace shadelab
