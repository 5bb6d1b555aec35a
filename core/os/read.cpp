#include "core/os/read.hpp"

#include "core/base/legacy_encoding.hpp"
#include "core/base/problem.hpp"
#include "core/os/memory.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

namespace shadelab {
namespace {

/// Looks before it opens, because merely opening a device or a pipe can have effects.
int open_regular_file(const Path& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) return -1;
    if (S_ISDIR(status.st_mode)) throw InputError(path, "is a folder, not a file");
    if (!S_ISREG(status.st_mode))
        throw InputError(path, std::string("is not a regular file but a ") + (S_ISFIFO(status.st_mode)   ? "pipe"
                                                                              : S_ISSOCK(status.st_mode) ? "socket"
                                                                                                         : "device"));
    return open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
}

} // namespace

InputFile::InputFile(const Path& path, SizeLimit limit) : name_(path), descriptor_(open_regular_file(path)) {
    struct stat status {};
    if (!descriptor_ || fstat(descriptor_.get(), &status) != 0)
        throw InputError(name_, "cannot be read: " + system_reason());
    size_ = status.st_size;
    if (size_ > limit.bytes) throw InputError(name_, "is larger than " + std::string(limit.description));
}

std::size_t InputFile::read(std::uint64_t offset, std::span<char> buffer) const {
    std::size_t done = 0;
    while (done < buffer.size()) {
        const ssize_t count =
            pread(descriptor_.get(), buffer.data() + done, buffer.size() - done, static_cast<off_t>(offset + done));
        if (count == 0) break;
        if (count < 0 && errno != EINTR) throw InputError(name_, "cannot be read: " + system_reason());
        if (count > 0) done += count;
    }
    return done;
}

std::string read_file(const Path& path, SizeLimit limit) {
    const InputFile file(path, limit);
    std::string bytes;
    bytes.reserve(file.size());
    prefer_huge_pages(bytes.data(), file.size());
    bytes.resize(file.size());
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
