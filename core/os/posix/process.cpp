#include "core/os/process.hpp"

#include <unistd.h>

#include <cstdlib>

namespace shadelab {

std::vector<std::string> program_arguments(int argc, const char* const* argv) {
    return {argv, argv + argc};
}

void connect_standard_streams() {}

bool can_be_heard() {
    return true;
}

std::string program_file_name(std::string_view program) {
    return std::string(program);
}

int process_id() {
    return getpid();
}

std::optional<std::string> environment_variable(const char* name) {
    const char* const value = std::getenv(name);
    return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

} // namespace shadelab
