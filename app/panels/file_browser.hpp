#pragma once

#include "app/ui/dialogs.hpp"
#include "core/scene/open.hpp"

namespace shadelab {

struct BrowseRequest {
    std::string title;
    Path folder;
    std::vector<FileKind> kinds; ///< Of the files to list.
    /// Set for a save. A typed name with no extension gets this one's.
    std::string suggested_name;
    bool several = false;
    std::function<void(const std::vector<std::string>& paths)> on_chosen;
};

/// A dialog that lists a folder and takes a typed name or path. A save asks before it replaces a file.
[[nodiscard]] Dialog file_browser(BrowseRequest request);

} // namespace shadelab
