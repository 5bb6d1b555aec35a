#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

namespace shadelab {

/// Owns a file descriptor. A negative one, from a call that failed, tests false.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    [[nodiscard]] int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_;
};

/// Why the last system call failed, to follow a colon in a message: "no space left on device".
[[nodiscard]] inline std::string system_reason() {
    std::string reason = std::generic_category().message(errno);
    if (reason[0] >= 'A' && reason[0] <= 'Z') reason[0] += 'a' - 'A';
    return reason;
}

} // namespace shadelab
