#pragma once

#include "app/ui/dialogs.hpp"
#include "core/files/programs.hpp"

namespace shadelab {

/// A dialog that lists the programs of a file or folder, with the usual one selected.
[[nodiscard]] Dialog program_picker(const Path& source, std::vector<ShaderSet> programs,
                                    std::function<void(const ShaderSet&)> on_chosen);

} // namespace shadelab
