#include "core/files/display.hpp"

#include "core/base/decode.hpp"
#include "core/files/host_file.hpp"
#include "core/os/disk.hpp"

namespace shadelab {

std::string display_path(const std::string& id) {
    const Path here = current_folder() + '/';
    return here.size() > 2 && id.starts_with(here) ? id.substr(here.size()) : id;
}

std::string display_name(const std::string& id) {
    return readable(file_name(id));
}

std::string display_problem(Problem problem) {
    problem = in_host(std::move(problem));
    problem.file = display_path(problem.file);
    return to_string(problem);
}

} // namespace shadelab
