#include "core/os/user_folders.hpp"

#include "core/os/process.hpp"
#include "core/os/windows/win32.hpp"

#include <shlobj.h>

#include <memory>

namespace shadelab {
namespace {

/// The variable goes first, so that a script can give the lab folders of its own.
Path known_folder(const char* variable, const KNOWNFOLDERID& id) {
    if (const Path folder = environment_variable(variable).value_or(""); is_absolute(folder))
        return normal_path(folder);
    wchar_t* text = nullptr;
    const bool known = SUCCEEDED(SHGetKnownFolderPath(id, KF_FLAG_DONT_VERIFY, nullptr, &text));
    const std::unique_ptr<wchar_t, decltype(&CoTaskMemFree)> owner(text, CoTaskMemFree);
    return known ? from_native_path(text) : "C:/";
}

} // namespace

Path home_folder() {
    return known_folder("USERPROFILE", FOLDERID_Profile);
}

Path settings_path() {
    return join_path(known_folder("APPDATA", FOLDERID_RoamingAppData), "shadelab/settings.json");
}

Path recovery_folder() {
    return join_path(known_folder("LOCALAPPDATA", FOLDERID_LocalAppData), "shadelab/recovery");
}

std::vector<Path> drives() {
    const DWORD present = GetLogicalDrives();
    std::vector<Path> roots;
    for (char letter = 'A'; letter <= 'Z'; ++letter)
        if ((present >> (letter - 'A') & 1U) != 0) roots.push_back({letter, ':', '/'});
    return roots;
}

} // namespace shadelab
