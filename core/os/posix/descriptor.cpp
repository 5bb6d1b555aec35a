#include "core/os/descriptor.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace shadelab {

Descriptor::Descriptor(int native) : native_(native) {}

Descriptor::~Descriptor() {
    const int reason = errno;
    if (*this) close(native_);
    errno = reason;
}

std::optional<std::size_t> Descriptor::read_at(std::uint64_t offset, std::span<char> buffer) const {
    std::size_t done = 0;
    while (done < buffer.size()) {
        // macOS refuses 2 GiB at once.
        const std::size_t wanted = std::min<std::size_t>(buffer.size() - done, 1U << 30U);
        const ssize_t count = pread(native_, buffer.data() + done, wanted, static_cast<off_t>(offset + done));
        if (count == 0) break;
        if (count < 0 && errno != EINTR) return std::nullopt;
        if (count > 0) done += count;
    }
    return done;
}

bool Descriptor::write_at(std::uint64_t offset, std::string_view bytes) const {
    return pwrite(native_, bytes.data(), bytes.size(), static_cast<off_t>(offset)) == std::ssize(bytes);
}

bool Descriptor::resize(std::uint64_t size) const {
    return ftruncate(native_, static_cast<off_t>(size)) == 0;
}

std::optional<std::uint64_t> Descriptor::size() const {
    struct stat status {};
    if (fstat(native_, &status) != 0) return std::nullopt;
    return status.st_size;
}

bool Descriptor::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t count = ::write(native_, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return true;
}

std::string system_reason() {
    std::string reason = std::generic_category().message(errno);
    if (reason[0] >= 'A' && reason[0] <= 'Z') reason[0] += 'a' - 'A';
    return reason;
}

} // namespace shadelab
