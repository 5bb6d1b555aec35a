#include "core/os/worker.hpp"

#include "core/os/posix/kernel.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace shadelab {
namespace {

void lower_limit(int resource, rlim_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, value);
    setrlimit(resource, &limit);
}

} // namespace

ParentChannel::ParentChannel()
    : input_(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)), output_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)) {
    const Descriptor nowhere(open("/dev/null", O_RDWR | O_CLOEXEC));
    for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        dup2(nowhere.get(), standard);
}

void ParentChannel::read(std::span<char> bytes) const {
    while (!bytes.empty()) {
        const ssize_t count = ::read(input_.get(), bytes.data(), bytes.size());
        if (count < 0 && errno == EINTR) continue;
        if (count <= 0) _exit(1);
        bytes = bytes.subspan(count);
    }
}

void ParentChannel::write(std::span<const char> bytes) const {
    if (!output_.write({bytes.data(), bytes.size()})) _exit(1);
}

void ration_process(std::uint64_t seconds, std::uint64_t bytes) {
    lower_limit(RLIMIT_AS, address_space_in_use() + bytes); // A sanitizer starts with terabytes of it.
    lower_limit(RLIMIT_CPU, seconds);
    lower_limit(RLIMIT_CORE, 0);
}

} // namespace shadelab
