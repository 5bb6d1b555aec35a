#include "core/os/read.hpp"

#include "core/base/legacy_encoding.hpp"
#include "core/base/problem.hpp"

#include <algorithm>

namespace shadelab {

InputFile::InputFile(const Path& path, SizeLimit limit) : name_(path), descriptor_(open_regular_file(path)) {
    const std::optional<std::uint64_t> size = descriptor_ ? descriptor_.size() : std::nullopt;
    if (!size) throw InputError(name_, "cannot be read: " + system_reason());
    size_ = *size;
    if (size_ > limit.bytes) throw InputError(name_, "is larger than " + std::string(limit.description));
}

std::size_t InputFile::read(std::uint64_t offset, std::span<char> buffer) const {
    const std::optional<std::size_t> count = descriptor_.read_at(offset, buffer);
    if (!count) throw InputError(name_, "cannot be read: " + system_reason());
    return *count;
}

std::string read_file(const Path& path, SizeLimit limit) {
    const InputFile file(path, limit);
    std::string bytes(file.size(), '\0');
    bytes.resize(file.read(0, bytes));
    return bytes;
}

DecodedText read_text_file(const Path& path, SizeLimit limit) {
    const std::string bytes = read_file(path, limit);
    DecodedText decoded = decode_text(bytes);
    const std::size_t zero = decoded.text.find('\0');
    if (zero != std::string::npos) {
        const auto line = 1 + std::ranges::count(std::string_view(decoded.text).substr(0, zero), '\n');
        throw InputError(path,
                         guess_legacy_encoding(bytes) == "UTF-32"
                             ? "looks like UTF-32, an encoding that is not read: save it as UTF-8"
                             : "is a binary file, not text in UTF-8, UTF-16 or Windows-1252",
                         static_cast<int>(line));
    }
    return decoded;
}

} // namespace shadelab
