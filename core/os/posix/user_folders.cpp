#include "core/os/user_folders.hpp"

#include "core/os/posix/kernel.hpp"
#include "core/os/process.hpp"

#include <pwd.h>
#include <unistd.h>

namespace shadelab {
namespace {

Path folder_from(const char* variable, const Path& otherwise) {
    const Path folder = environment_variable(variable).value_or("");
    return is_absolute(folder) ? folder : otherwise;
}

} // namespace

Path home_folder() {
    if (Path home = folder_from("HOME", ""); !home.empty()) return home;
    const passwd* const user = getpwuid(getuid());
    return user != nullptr ? user->pw_dir : "/";
}

Path settings_path() {
    return join_path(folder_from("XDG_CONFIG_HOME", join_path(home_folder(), usual_settings_folder)),
                     "shadelab/settings.json");
}

Path recovery_folder() {
    return join_path(folder_from("XDG_STATE_HOME", join_path(home_folder(), usual_state_folder)), "shadelab/recovery");
}

std::vector<Path> drives() {
    return {};
}

} // namespace shadelab
