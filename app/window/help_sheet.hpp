#pragma once

#include "app/ui/dialogs.hpp"
#include "app/window/commands.hpp"

namespace shadelab {

/// The commands must outlive the dialog.
[[nodiscard]] Dialog help_sheet(std::span<const Command> commands);

} // namespace shadelab
