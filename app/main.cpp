#include "app/cli/subcommands.hpp"
#include "core/os/process.hpp"

int main(int argc, char** argv) {
    shadelab::connect_standard_streams();
    const auto parsed = shadelab::parse_command_line(shadelab::program_arguments(argc, argv), SHADELAB_VERSION);
    if (const auto* options = std::get_if<shadelab::Options>(&parsed)) return shadelab::run(*options);
    return *std::get_if<int>(&parsed);
}
