#include "core/os/descriptor.hpp"

#include <unistd.h>

#include <system_error>

namespace shadelab {

Descriptor::~Descriptor() {
    const int reason = errno; // Of the failure that may be ending this scope.
    if (number_ >= 0) close(number_);
    errno = reason;
}

std::string system_reason(int error) {
    std::string reason = std::generic_category().message(error);
    if (reason[0] >= 'A' && reason[0] <= 'Z') reason[0] += 'a' - 'A';
    return reason;
}

} // namespace shadelab
