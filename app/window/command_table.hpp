#pragma once

#include "app/window/lab.hpp"

namespace shadelab {

/// The one table behind the menus, the keys and the help sheet. The editor's commands are among them.
[[nodiscard]] std::vector<Command> command_table(Lab& lab);

} // namespace shadelab
