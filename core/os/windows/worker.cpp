#include "core/os/worker.hpp"

#include "core/os/windows/win32.hpp"

#include <fcntl.h>
#include <io.h>
#include <psapi.h>

#include <algorithm>
#include <cstdlib>

namespace shadelab {
namespace {

Descriptor copy_of(DWORD standard) {
    HANDLE copy = nullptr;
    DuplicateHandle(GetCurrentProcess(), GetStdHandle(standard), GetCurrentProcess(), &copy, 0, FALSE,
                    DUPLICATE_SAME_ACCESS);
    return Descriptor(copy);
}

} // namespace

ParentChannel::ParentChannel() : input_(copy_of(STD_INPUT_HANDLE)), output_(copy_of(STD_OUTPUT_HANDLE)) {
    const int nowhere = _wopen(L"NUL", _O_RDWR);
    for (const int standard : {0, 1, 2})
        _dup2(nowhere, standard);
}

void ParentChannel::read(std::span<char> bytes) const {
    for (DWORD count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
        const auto wanted = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 1U << 20U));
        if (!ReadFile(input_.get(), bytes.data(), wanted, &count, nullptr)) std::_Exit(1);
    }
}

void ParentChannel::write(std::span<const char> bytes) const {
    if (!output_.write({bytes.data(), bytes.size()})) std::_Exit(1);
}

void ration_process(std::uint64_t seconds, std::uint64_t bytes) {
    PROCESS_MEMORY_COUNTERS memory{};
    GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_TIME | JOB_OBJECT_LIMIT_PROCESS_MEMORY;
    limits.BasicLimitInformation.PerProcessUserTimeLimit.QuadPart = static_cast<LONGLONG>(seconds * 10'000'000);
    limits.ProcessMemoryLimit = memory.PagefileUsage + bytes;
    const Descriptor job(CreateJobObjectW(nullptr, nullptr)); // It lasts as long as a process is in it.
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job.get(), GetCurrentProcess());
}

} // namespace shadelab
