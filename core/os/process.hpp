#pragma once

#include "core/os/path.hpp"

#include <optional>
#include <string>
#include <vector>

namespace shadelab {

/// The arguments of `main`, in the encoding of a `Path`. Shells on Windows leave "*" and "?" to the program, so there a
/// last name that has them gives way to the names that it matches.
[[nodiscard]] std::vector<std::string> program_arguments(int argc, const char* const* argv);

/// Makes the standard streams carry bytes as they are. A window's program on Windows starts with none: it gets those of
/// the console that started it, or else ones that lead nowhere.
void connect_standard_streams();
/// False if standard error leads nowhere for that reason.
[[nodiscard]] bool can_be_heard();

/// The file of the running program.
[[nodiscard]] Path program_file();
/// The name of another program's file: with ".exe" on Windows.
[[nodiscard]] std::string program_file_name(std::string_view program);

[[nodiscard]] int process_id();

[[nodiscard]] std::optional<std::string> environment_variable(const char* name);

/// Lets the program's other threads go before the calling one.
void lower_thread_priority();

} // namespace shadelab
