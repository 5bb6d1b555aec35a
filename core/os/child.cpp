#include "core/os/child.hpp"

#include <array>

namespace shadelab {

std::optional<std::string> ChildProcess::read_line(std::chrono::steady_clock::time_point deadline) {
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

} // namespace shadelab
