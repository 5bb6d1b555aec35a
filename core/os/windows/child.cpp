#include "core/os/child.hpp"

#include "core/os/process.hpp"
#include "core/os/windows/win32.hpp"

#include <algorithm>
#include <atomic>
#include <stdexcept>

namespace shadelab {
namespace {

using Clock = std::chrono::steady_clock;

constexpr DWORD pipe_size = 1U << 16U;
constexpr DWORD killed = 0xE000'0009; ///< An exit status of our own.

void require_started(bool succeeded) {
    if (!succeeded) throw std::runtime_error("cannot start a child process: " + system_reason());
}

/// So that CommandLineToArgvW gives it back: backslashes count double before a quote, and only there.
std::wstring in_quotes(const std::wstring& argument) {
    std::wstring text = L"\"";
    std::size_t backslashes = 0;
    for (const wchar_t character : argument) {
        if (character == L'"') text.append(backslashes + 1, L'\\');
        backslashes = character == L'\\' ? backslashes + 1 : 0;
        text += character;
    }
    return text.append(backslashes, L'\\') + L'"';
}

/// A copy that a child can inherit.
Descriptor bequeath(HANDLE handle) {
    HANDLE copy = nullptr;
    DuplicateHandle(GetCurrentProcess(), handle, GetCurrentProcess(), &copy, 0, TRUE, DUPLICATE_SAME_ACCESS);
    return Descriptor(copy);
}

struct Pipe {
    Descriptor reader, writer;
};

Pipe input_pipe() {
    HANDLE reader = nullptr, writer = nullptr;
    require_started(CreatePipe(&reader, &writer, nullptr, pipe_size));
    return {Descriptor(reader), Descriptor(writer)};
}

/// Only a pipe with a name can be read with a deadline.
Pipe output_pipe() {
    static std::atomic<int> count = 0;
    const std::wstring name =
        LR"(\\.\pipe\shadelab-)" + std::to_wstring(process_id()) + L'-' + std::to_wstring(++count);
    Descriptor reader(CreateNamedPipeW(name.c_str(),
                                       PIPE_ACCESS_INBOUND | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                       PIPE_REJECT_REMOTE_CLIENTS, 1, pipe_size, pipe_size, 0, nullptr));
    require_started(static_cast<bool>(reader));
    Descriptor writer(
        CreateFileW(name.c_str(), GENERIC_WRITE | FILE_READ_ATTRIBUTES, 0, nullptr, OPEN_EXISTING, 0, nullptr));
    require_started(static_cast<bool>(writer));
    return {std::move(reader), std::move(writer)};
}

/// Its processes end when it is closed, as it is when we end, however we end. They crash without a dialog.
Descriptor make_job() {
    Descriptor job(CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    require_started(SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits));
    return job;
}

/// The child inherits its three streams alone: with another child's pipe, it would keep that one from ever ending.
Descriptor start(const Path& program, std::wstring command, HANDLE input, HANDLE output, HANDLE job) {
    const Descriptor in = bequeath(input), out = bequeath(output), error = bequeath(GetStdHandle(STD_ERROR_HANDLE));
    std::vector<HANDLE> inherited{in.get(), out.get()};
    if (error) inherited.push_back(error.get());

    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<char> attributes(size);
    STARTUPINFOEXW startup{{.cb = sizeof startup,
                            .dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK,
                            .hStdInput = in.get(),
                            .hStdOutput = out.get(),
                            .hStdError = error.get()},
                           reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data())};
    require_started(InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size));
    const std::unique_ptr<_PROC_THREAD_ATTRIBUTE_LIST, decltype(&DeleteProcThreadAttributeList)> list(
        startup.lpAttributeList, DeleteProcThreadAttributeList);
    require_started(UpdateProcThreadAttribute(list.get(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(),
                                              inherited.size() * sizeof(HANDLE), nullptr, nullptr));

    const DWORD no_new_console = GetConsoleCP() == 0 ? DETACHED_PROCESS : 0;
    PROCESS_INFORMATION started{};
    require_started(CreateProcessW(native_path(program).c_str(), command.data(), nullptr, nullptr, TRUE,
                                   CREATE_SUSPENDED | EXTENDED_STARTUPINFO_PRESENT | no_new_console, nullptr, nullptr,
                                   &startup.StartupInfo, &started));
    const Descriptor thread(started.hThread);
    AssignProcessToJobObject(job, started.hProcess);
    ResumeThread(thread.get());
    return Descriptor(started.hProcess);
}

std::string describe_ending(DWORD status) {
    switch (status) {
    case killed: return "Killed";
    case 0xC000'0005: return "Access violation";
    case 0xC000'00FD: return "Stack overflow";
    case 0xC000'0409: return "Aborted";
    case 0xC000'0135: // A library is missing,
    case 0xC000'0139: // or is of the wrong version.
        return ChildProcess::failed_start();
    case 0xC000'0044:
    case ERROR_NOT_ENOUGH_QUOTA: return ChildProcess::out_of_time();
    default: return "exit status " + std::to_string(status);
    }
}

} // namespace

struct ChildProcess::Native {
    Descriptor job = make_job();
    Descriptor process, input, output;
    bool is_leaving = false; ///< It has closed its output.
};

ChildProcess::ChildProcess(std::vector<std::string> arguments, const Path& program)
    : native_(std::make_unique<Native>()) {
    const Path file = program.empty() ? program_file() : program;
    std::wstring command = in_quotes(native_path(file));
    for (const std::string& argument : arguments)
        command += L' ' + in_quotes(widen(argument));
    Pipe input = input_pipe(), output = output_pipe();
    native_->process = start(file, std::move(command), input.reader.get(), output.writer.get(), native_->job.get());
    native_->input = std::move(input.writer);
    native_->output = std::move(output.reader);
}

ChildProcess::~ChildProcess() {
    native_->input = Descriptor();
    const Clock::time_point deadline = Clock::now() + std::chrono::seconds(2);
    while (read_line(deadline)) {
    }
    stop();
}

void ChildProcess::write(std::string_view bytes) {
    static_cast<void>(native_->input.write(bytes));
}

std::optional<std::size_t> ChildProcess::read(std::span<char> buffer, Clock::time_point deadline) {
    const HANDLE pipe = native_->output.get();
    const Descriptor done(CreateEventW(nullptr, TRUE, FALSE, nullptr));
    const auto size = static_cast<DWORD>(std::min<std::size_t>(buffer.size(), pipe_size));
    while (true) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
        if (left.count() <= 0) return std::nullopt;
        OVERLAPPED request{.hEvent = done.get()};
        DWORD count = 0;
        if (ReadFile(pipe, buffer.data(), size, nullptr, &request) || GetLastError() == ERROR_IO_PENDING) {
            if (WaitForSingleObject(done.get(), static_cast<DWORD>(left.count())) != WAIT_OBJECT_0)
                CancelIoEx(pipe, &request);
            const bool succeeded = GetOverlappedResult(pipe, &request, &count, TRUE);
            if (count > 0) return count;
            if (succeeded || GetLastError() == ERROR_OPERATION_ABORTED) continue;
        }
        native_->is_leaving = true;
        return 0;
    }
}

std::string ChildProcess::stop() {
    if (!ending_.empty()) return ending_;
    const HANDLE process = native_->process.get();
    // One that is on its way out keeps its own status.
    if (WaitForSingleObject(process, native_->is_leaving ? 2000 : 0) != WAIT_OBJECT_0)
        TerminateProcess(process, killed);
    WaitForSingleObject(process, INFINITE);
    DWORD status = 0;
    GetExitCodeProcess(process, &status);
    return ending_ = describe_ending(status);
}

std::string ChildProcess::failed_start() {
    return "A library is missing";
}

std::string ChildProcess::out_of_time() {
    return "CPU time limit exceeded";
}

} // namespace shadelab
