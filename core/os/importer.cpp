#include "core/os/importer.hpp"

#include "core/os/child.hpp"
#include "core/os/disk.hpp"
#include "core/os/process.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

using Clock = std::chrono::steady_clock;

/// Beside the program in a build, and in libexec once installed.
Path find_importer() {
    const Path here = parent_folder(program_file());
    for (const Path& folder : {here, join_path(here, INSTALLED_IMPORTER_FOLDER)})
        if (Path program = join_path(folder, program_file_name("shadelab-import")); is_regular_file(program))
            return program;
    throw InputError("", "this format needs the program shadelab-import, which is missing from " + here);
}

[[noreturn]] void explain_ending(const std::string& job, const std::string& ending) {
    if (ending == ChildProcess::failed_start())
        throw InputError("", "the program shadelab-import, or a library of it, cannot start");
    if (ending == ChildProcess::out_of_time())
        throw InputError("", fmt::format("the {} reader was stopped, since it did not come to an end; the file is "
                                         "probably damaged",
                                         job));
    throw InputError("", fmt::format("the {} reader crashed ({}); the file is probably damaged", job, ending));
}

void converse(ChildProcess& child, ImportRequest& request, const std::function<void(Wire&)>& send,
              const std::function<void(Wire&)>& receive, const std::function<void()>& while_waiting) {
    Wire question([&](std::span<char> bytes) { child.write({bytes.data(), bytes.size()}); });
    question(request);
    send(question);
    Wire reply([&](std::span<char> bytes) {
        while (!bytes.empty()) {
            while_waiting();
            const std::optional<std::size_t> count = child.read(bytes, Clock::now() + std::chrono::milliseconds(20));
            if (count == 0) explain_ending(request.job, child.stop());
            bytes = bytes.subspan(count.value_or(0));
        }
    });
    std::optional<Problem> refusal;
    reply(refusal);
    if (refusal) throw InputError(*refusal);
    receive(reply);
}

} // namespace

void run_importer(ImportRequest request, const std::function<void(Wire&)>& send,
                  const std::function<void(Wire&)>& receive, Progress& progress, float creep_to) {
    const Path program = find_importer();
    std::optional<ChildProcess> child;
    try {
        child.emplace(std::vector<std::string>(), program);
    } catch (const std::runtime_error& error) {
        throw InputError("", error.what());
    }
    const auto creep = [&progress, creep_to, from = progress.fraction(), start = Clock::now()] {
        const float seconds = std::chrono::duration<float>(Clock::now() - start).count();
        progress.report(std::max(progress.fraction(), from + (creep_to - from) * seconds / (seconds + 2)));
    };
    try {
        converse(*child, request, send, receive, creep);
    } catch (...) {
        child->stop(); // One that is stuck would not notice that its input has ended.
        throw;
    }
}

} // namespace shadelab
