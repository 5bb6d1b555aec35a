#include "core/os/read.hpp"

#include "core/base/problem.hpp"
#include "core/os/disk.hpp"
#include "core/os/windows/win32.hpp"

namespace shadelab {

Descriptor InputFile::open_regular_file(const Path& path) {
    if (is_device(path)) throw InputError(path, "is not a regular file but a device");
    if (is_folder(path)) throw InputError(path, "is a folder, not a file");
    Descriptor file;
    // An editor may keep its file to itself while it saves.
    patiently([&] { return static_cast<bool>(file = open_shared(path, GENERIC_READ)); });
    return file;
}

} // namespace shadelab
