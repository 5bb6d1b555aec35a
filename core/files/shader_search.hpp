#pragma once

#include "core/base/progress.hpp"
#include "core/extract/pairing.hpp"
#include "core/os/path.hpp"

namespace shadelab {

inline constexpr std::size_t most_found_shaders = 2000;

/// The shaders of one file: one for each stage that each of its texts can be.
struct FileShaders {
    struct Place {
        std::string id;
        int first_line = 0; ///< Of a hosted one.
    };

    Path path;
    std::vector<extract::Single> singles;
    std::vector<Place> places; ///< Of each single.
    bool is_model = false;
};

/// Throws `InputError`.
[[nodiscard]] FileShaders shaders_in_file(const Path& path);

/// The files with shaders in a folder and those inside it, the nearest first. What cannot be read is passed over.
/// Throws `InputError` if there is too much to search, or `Cancelled`.
[[nodiscard]] std::vector<FileShaders> shaders_in_folder(const Path& folder, Progress& progress);

} // namespace shadelab
