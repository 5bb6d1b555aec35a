#pragma once

#include <optional>
#include <string>

namespace shadelab {

[[nodiscard]] int process_id();

[[nodiscard]] std::optional<std::string> environment_variable(const char* name);

/// Lets the program's other threads go before the calling one.
void lower_thread_priority();

} // namespace shadelab
