#include "tests/support/files.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <iterator>
#include <random>

namespace shadelab::test {

namespace fs = std::filesystem;

fs::path source_path(std::string_view relative) {
    return fs::path(SOURCE_DIR) / relative;
}

fs::path program_path() {
    return PROGRAM_PATH;
}

fs::path std_path(std::string_view path) {
    return std::u8string(path.begin(), path.end());
}

std::string our_path(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

std::string read_bytes(const fs::path& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

Problem problem_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.problem();
    }
    ADD_FAILURE() << "expected an InputError";
    return {};
}

TempDir::TempDir() {
    do
        path_ = fs::canonical(fs::temp_directory_path()) / ("shadelab-" + std::to_string(std::random_device()()));
    while (!fs::create_directory(path_));
}

TempDir::~TempDir() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

std::string TempDir::write(std::string_view name, std::string_view bytes) const {
    const fs::path file = path_ / std_path(name);
    fs::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return our_path(file);
}

} // namespace shadelab::test
