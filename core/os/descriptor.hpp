#pragma once

#include <cerrno>
#include <string>
#include <utility>

namespace shadelab {

/// Owns a file descriptor. A negative one, from a call that failed, tests false.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    ~Descriptor();

    [[nodiscard]] int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_;
};

/// Why a system call failed, to follow a colon in a message: "no space left on device".
[[nodiscard]] std::string system_reason(int error = errno);

} // namespace shadelab
