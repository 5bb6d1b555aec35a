#include "core/os/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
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
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // A copy above the standard three, since dup2 onto itself would leave the descriptor to close at the exec.
    const int own = fcntl(channel, F_DUPFD_CLOEXEC, 3);
    if (getppid() == parent && dup2(own, STDIN_FILENO) >= 0 && dup2(own, STDOUT_FILENO) >= 0) execv(program, arguments);
    _exit(127);
}

} // namespace

ChildProcess::ChildProcess(std::vector<std::string> arguments, const Path& program) {
    arguments.insert(arguments.begin(), program.empty() ? program_invocation_name : program);
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(), [](std::string& argument) { return argument.data(); });

    // Unlike a pipe, a socket can be written to with no SIGPIPE when the other end is gone.
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail_to_start();
    channel_.emplace(ends[0]);
    const Descriptor theirs(ends[1]);
    const int parent = getpid();
    id_ = fork();
    if (id_ < 0) fail_to_start();
    if (id_ == 0)
        become_child(theirs.get(), parent, program.empty() ? "/proc/self/exe" : program.c_str(), pointers.data());
}

ChildProcess::~ChildProcess() {
    shutdown(channel_->get(), SHUT_WR);
    const Clock::time_point deadline = Clock::now() + std::chrono::seconds(2);
    while (read_line(deadline)) {
    }
    stop();
}

void ChildProcess::write(std::string_view bytes) {
    for (std::string_view left = bytes; !left.empty();) {
        const ssize_t sent = send(channel_->get(), left.data(), left.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return;
        left.remove_prefix(std::max<ssize_t>(sent, 0));
    }
}

std::optional<std::size_t> ChildProcess::read(std::span<char> buffer, Clock::time_point deadline) {
    while (true) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
        if (left.count() <= 0) return std::nullopt;
        pollfd waited{.fd = channel_->get(), .events = POLLIN};
        if (poll(&waited, 1, static_cast<int>(left.count())) <= 0) continue;
        const ssize_t count = ::read(channel_->get(), buffer.data(), buffer.size());
        if (count >= 0 || errno != EINTR) return std::max<ssize_t>(count, 0);
    }
}

std::optional<std::string> ChildProcess::read_line(Clock::time_point deadline) {
    std::size_t end = 0;
    while ((end = unread_.find('\n')) == std::string::npos) {
        std::array<char, 4096> buffer{};
        const std::size_t count = read(buffer, deadline).value_or(0);
        if (count == 0) return std::nullopt;
        unread_.append(buffer.data(), count);
    }
    std::string line = unread_.substr(0, end);
    unread_.erase(0, end + 1);
    return line;
}

std::string ChildProcess::stop() {
    if (!ending_.empty()) return ending_;
    kill(id_, SIGKILL); // One that is on its way out keeps its own status.
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    return ending_ =
               WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "exit status " + std::to_string(WEXITSTATUS(status));
}

} // namespace shadelab
