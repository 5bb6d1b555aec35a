#include "core/os/posix/kernel.hpp"

#include "core/os/disk.hpp"
#include "core/os/memory.hpp"
#include "core/os/process.hpp"

#include <fcntl.h>
#include <mach-o/dyld.h>
#include <mach/mach.h>
#include <pthread.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>

namespace shadelab {

const char* const usual_settings_folder = "Library/Application Support";
const char* const usual_state_folder = usual_settings_folder;

Path running_image() {
    return program_file();
}

Path program_file() {
    std::uint32_t size = 0;
    _NSGetExecutablePath(nullptr, &size);
    std::string path(size, '\0');
    _NSGetExecutablePath(path.data(), &size);
    return real_path(path.substr(0, path.find('\0')));
}

void die_with_parent() {}

std::pair<Descriptor, Descriptor> socket_pair() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) return {};
    for (const int end : ends)
        fcntl(end, F_SETFD, FD_CLOEXEC);
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

std::uint64_t address_space_in_use() {
    mach_task_basic_info info{};
    mach_msg_type_number_t count = MACH_TASK_BASIC_INFO_COUNT;
    task_info(mach_task_self(), MACH_TASK_BASIC_INFO, reinterpret_cast<task_info_t>(&info), &count);
    return info.virtual_size;
}

void lower_thread_priority() {
    pthread_set_qos_class_self_np(QOS_CLASS_USER_INITIATED, -3);
}

void reuse_freed_memory() {}

bool holds_streams(const Path& folder) {
    return real_path(folder) == "/dev/fd";
}

Descriptor open_unnamed_file(const Path& /*folder*/, unsigned /*mode*/) {
    return {};
}

bool give_name(const Descriptor& /*unnamed*/, const Path& /*path*/) {
    return false;
}

bool flush_to_disk(const Descriptor& file) {
    // Here fsync stops at the drive's cache, but it is all that some file systems have.
    return fcntl(file.get(), F_FULLFSYNC) == 0 || fsync(file.get()) == 0;
}

} // namespace shadelab
