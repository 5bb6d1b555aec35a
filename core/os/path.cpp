#include "core/os/path.hpp"

#include <filesystem>

namespace shadelab {

namespace fs = std::filesystem;

bool is_absolute(std::string_view path) {
    return path.starts_with('/');
}

std::string file_name(std::string_view path) {
    return std::string(path.substr(path.rfind('/') + 1));
}

std::string file_stem(std::string_view path) {
    return fs::path(path).stem();
}

std::string file_extension(std::string_view path) {
    return fs::path(path).extension();
}

Path parent_folder(std::string_view path) {
    return fs::path(path).parent_path();
}

Path join_path(std::string_view folder, std::string_view name) {
    return fs::path(folder) / name;
}

Path with_extension(std::string_view path, std::string_view extension) {
    return fs::path(path).replace_extension(extension);
}

Path normal_path(std::string_view path) {
    return fs::path(path).lexically_normal();
}

Path relative_path(std::string_view path, std::string_view folder) {
    return fs::path(path).lexically_relative(folder);
}

} // namespace shadelab
