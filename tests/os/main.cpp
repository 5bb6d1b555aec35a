// With "--child ROLE ..." this program is the child process of a test.
#include "core/os/child.hpp"
#include "core/os/crash_report.hpp"
#include "core/os/lock_file.hpp"
#include "core/os/process.hpp"
#include "core/os/worker.hpp"

#include <gmock/gmock.h>

#include <iostream>
#include <thread>

namespace shadelab::test {
namespace {

[[noreturn]] void say_ready_and_hang() {
    std::cout << "ready" << std::endl;
    while (true)
        std::this_thread::sleep_for(std::chrono::hours(1));
}

int play(const std::string& role, std::span<const std::string> arguments) {
    if (role == "arguments")
        for (const std::string& argument : arguments)
            std::cout << argument << '\n';
    if (role == "echo")
        for (std::string line; std::getline(std::cin, line);)
            std::cout << line << std::endl;
    if (role == "reverse") {
        const ParentChannel channel;
        ration_process(60, 1U << 30U);
        std::cout << "a library's chatter" << std::endl;
        std::string bytes(std::stoul(arguments[0]), '\0');
        channel.read(bytes);
        channel.write(std::string(bytes.rbegin(), bytes.rend()));
    }
    if (role == "crash") {
        { const CrashReport gone("", "too early\n"); }
        const CrashReport report("", "last words\n");
        // Not null, which a sanitizer would stop before it crashes.
        static int* volatile const nowhere = reinterpret_cast<int*>(64);
        *nowhere = 0;
    }
    if (role == "hang") say_ready_and_hang();
    if (role == "hold") {
        const LockFile lock = LockFile::create(arguments[0]);
        if (lock.write(0, "notes, and more") && lock.truncate(5)) say_ready_and_hang();
    }
    if (role == "parent") {
        ChildProcess child({"--child", "hold", arguments[0]});
        if (child.read_line(std::chrono::steady_clock::now() + std::chrono::minutes(1))) say_ready_and_hang();
    }
    return role == "fail" ? 7 : 0;
}

} // namespace
} // namespace shadelab::test

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape)
    const std::vector<std::string> arguments = shadelab::program_arguments(argc, argv);
    if (arguments.size() > 2 && arguments[1] == "--child") {
        shadelab::connect_standard_streams();
        return shadelab::test::play(arguments[2], std::span(arguments).subspan(3));
    }
    testing::InitGoogleMock(&argc, argv);
    return RUN_ALL_TESTS();
}
