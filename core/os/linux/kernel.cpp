#include "core/os/posix/kernel.hpp"

#include "core/os/disk.hpp"
#include "core/os/process.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>

namespace shadelab {

const char* const usual_settings_folder = ".config";
const char* const usual_state_folder = ".local/state";

Path running_image() {
    return "/proc/self/exe";
}

Path program_file() {
    return link_target(running_image()).value_or(program_invocation_name);
}

void die_with_parent() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

std::pair<Descriptor, Descriptor> socket_pair() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return {};
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

std::uint64_t address_space_in_use() {
    std::uint64_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    return pages * sysconf(_SC_PAGESIZE);
}

void lower_thread_priority() {
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, 0) + 3);
}

bool holds_streams(const Path& folder) {
    struct statfs system {};
    return statfs(folder.c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
}

Descriptor open_unnamed_file(const Path& folder, unsigned mode) {
    return Descriptor(open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, mode));
}

bool give_name(const Descriptor& unnamed, const Path& path) {
    const std::string handle = "/proc/self/fd/" + std::to_string(unnamed.get());
    return linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool flush_to_disk(const Descriptor& file) {
    return fsync(file.get()) == 0;
}

} // namespace shadelab
