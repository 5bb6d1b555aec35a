#pragma once

#include "core/base/problem.hpp"

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace shadelab::test {

/// A file of the source tree, such as "tests/data/obj/bom.obj".
[[nodiscard]] std::filesystem::path source_path(std::string_view relative);
[[nodiscard]] std::filesystem::path program_path();

/// Between our paths and the standard library's, which on Windows would take a string as being in a code page.
[[nodiscard]] std::filesystem::path std_path(std::string_view path);
[[nodiscard]] std::string our_path(const std::filesystem::path& path);

[[nodiscard]] std::string read_bytes(const std::filesystem::path& path);

/// The problem that `action` throws. Fails the test if it throws none.
[[nodiscard]] Problem problem_of(const std::function<void()>& action);

/// An empty folder that is removed with all that it holds.
class TempDir {
public:
    TempDir();
    ~TempDir();
    TempDir(const TempDir&) = delete;
    TempDir& operator=(const TempDir&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] std::string operator/(std::string_view name) const { return our_path(path_ / std_path(name)); }

    /// Writes in place, making folders as needed, and returns the file's path.
    std::string write(std::string_view name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

} // namespace shadelab::test
