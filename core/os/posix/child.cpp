#include "core/os/child.hpp"

#include "core/os/descriptor.hpp"
#include "core/os/posix/kernel.hpp"
#include "core/os/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <stdexcept>

namespace shadelab {
namespace {

using Clock = std::chrono::steady_clock;

[[noreturn]] void fail_to_start() {
    throw std::runtime_error("cannot start a child process: " + system_reason());
}

/// After a fork, so it makes system calls only.
[[noreturn]] void become_child(int channel, int parent, const char* program, char* const* arguments) {
    die_with_parent();
    // A copy above the standard three, since dup2 onto itself would leave the descriptor to close at the exec.
    const int own = fcntl(channel, F_DUPFD_CLOEXEC, 3);
    if (getppid() == parent && dup2(own, STDIN_FILENO) >= 0 && dup2(own, STDOUT_FILENO) >= 0) execv(program, arguments);
    _exit(127);
}

} // namespace

struct ChildProcess::Native {
    Descriptor channel;
    int id = -1;
};

ChildProcess::ChildProcess(std::vector<std::string> arguments, const Path& program)
    : native_(std::make_unique<Native>()) {
    const Path file = program.empty() ? running_image() : program;
    arguments.insert(arguments.begin(), program.empty() ? program_file() : program);
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(), [](std::string& argument) { return argument.data(); });

    // Unlike a pipe, a socket can be written to with no SIGPIPE when the other end is gone.
    auto [ours, theirs] = socket_pair();
    if (!ours) fail_to_start();
    native_->channel = std::move(ours);
    const int parent = getpid();
    native_->id = fork();
    if (native_->id < 0) fail_to_start();
    if (native_->id == 0) become_child(theirs.get(), parent, file.c_str(), pointers.data());
}

ChildProcess::~ChildProcess() {
    shutdown(native_->channel.get(), SHUT_WR);
    const Clock::time_point deadline = Clock::now() + std::chrono::seconds(2);
    while (read_line(deadline)) {
    }
    stop();
}

void ChildProcess::write(std::string_view bytes) {
    for (std::string_view left = bytes; !left.empty();) {
        const ssize_t sent = send(native_->channel.get(), left.data(), left.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return;
        left.remove_prefix(std::max<ssize_t>(sent, 0));
    }
}

std::optional<std::size_t> ChildProcess::read(std::span<char> buffer, Clock::time_point deadline) {
    while (true) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
        if (left.count() <= 0) return std::nullopt;
        pollfd waited{.fd = native_->channel.get(), .events = POLLIN};
        if (poll(&waited, 1, static_cast<int>(left.count())) <= 0) continue;
        const ssize_t count = ::read(native_->channel.get(), buffer.data(), buffer.size());
        if (count >= 0 || errno != EINTR) return std::max<ssize_t>(count, 0);
    }
}

std::string ChildProcess::stop() {
    if (!ending_.empty()) return ending_;
    kill(native_->id, SIGKILL); // One that is on its way out keeps its own status.
    int status = 0;
    while (waitpid(native_->id, &status, 0) < 0 && errno == EINTR) {
    }
    return ending_ =
               WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "exit status " + std::to_string(WEXITSTATUS(status));
}

std::string ChildProcess::failed_start() {
    return "exit status 127";
}

std::string ChildProcess::out_of_time() {
    return strsignal(SIGXCPU);
}

} // namespace shadelab
