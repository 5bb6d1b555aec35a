#include "core/os/process.hpp"

#include "core/os/memory.hpp"
#include "core/os/windows/win32.hpp"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <algorithm>
#include <cstdio>
#include <memory>

namespace shadelab {
namespace {

/// The files that a pattern matches, or else the argument as it is.
std::vector<std::string> expand(const std::string& argument) {
    WIN32_FIND_DATAW found{};
    const bool is_pattern = file_name(argument).find_first_of("*?") != std::string::npos;
    const HANDLE search = is_pattern ? FindFirstFileW(native_path(argument).c_str(), &found) : INVALID_HANDLE_VALUE;
    if (search == INVALID_HANDLE_VALUE) return {argument};
    std::vector<std::string> matches;
    do {
        if (found.cFileName[0] != L'.') matches.push_back(join_path(parent_folder(argument), narrow(found.cFileName)));
    } while (FindNextFileW(search, &found));
    FindClose(search);
    std::ranges::sort(matches);
    return matches.empty() ? std::vector{argument} : matches;
}

bool is_connected(std::FILE* stream) {
    return _fileno(stream) >= 0 && _get_osfhandle(_fileno(stream)) >= 0;
}

} // namespace

std::vector<std::string> program_arguments(int /*argc*/, const char* const* /*argv*/) {
    // Those of main have lost every character that the system's code page lacks.
    int count = 0;
    const std::unique_ptr<wchar_t*[], decltype(&LocalFree)> wide(CommandLineToArgvW(GetCommandLineW(), &count),
                                                                 LocalFree);
    std::vector<std::string> arguments;
    for (int i = 0; i < count; ++i)
        for (std::string& argument : expand(narrow(wide[i])))
            arguments.push_back(std::move(argument));
    return arguments;
}

void connect_standard_streams() {
    if (!is_connected(stderr) || !is_connected(stdout)) {
        const bool has_console = GetConsoleCP() != 0 || AttachConsole(ATTACH_PARENT_PROCESS);
        for (std::FILE* stream : {stdout, stderr})
            if (!is_connected(stream)) _wfreopen(has_console ? L"CONOUT$" : L"NUL", L"w+", stream);
    }
    for (std::FILE* stream : {stdin, stdout, stderr})
        if (is_connected(stream)) _setmode(_fileno(stream), _O_BINARY);
}

bool can_be_heard() {
    // NUL is a character device, as a console is.
    return GetConsoleCP() != 0 || _isatty(_fileno(stderr)) == 0;
}

Path program_file() {
    std::wstring path(32768, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), static_cast<DWORD>(path.size())));
    return from_native_path(path);
}

std::string program_file_name(std::string_view program) {
    return std::string(program) + ".exe";
}

int process_id() {
    return static_cast<int>(GetCurrentProcessId());
}

std::optional<std::string> environment_variable(const char* name) {
    const std::wstring wide = widen(name);
    if (GetEnvironmentVariableW(wide.c_str(), nullptr, 0) == 0) return std::nullopt;
    return narrow(
        ask_for_text([&](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(wide.c_str(), text, size); }));
}

void lower_thread_priority() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

void reuse_freed_memory() {}

} // namespace shadelab
