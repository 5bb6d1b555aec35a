#include "core/os/process.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>

namespace shadelab {

int process_id() {
    return getpid();
}

std::optional<std::string> environment_variable(const char* name) {
    const char* const value = std::getenv(name);
    return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

void lower_thread_priority() {
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, 0) + 3);
}

} // namespace shadelab
