#include "core/os/read.hpp"

#include "core/base/problem.hpp"

#include <fcntl.h>
#include <sys/stat.h>

namespace shadelab {

Descriptor InputFile::open_regular_file(const Path& path) {
    // Looks before it opens, because merely opening a device or a pipe can have effects.
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) return {};
    if (S_ISDIR(status.st_mode)) throw InputError(path, "is a folder, not a file");
    if (!S_ISREG(status.st_mode))
        throw InputError(path, std::string("is not a regular file but a ") + (S_ISFIFO(status.st_mode)   ? "pipe"
                                                                              : S_ISSOCK(status.st_mode) ? "socket"
                                                                                                         : "device"));
    return Descriptor(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
}

} // namespace shadelab
