#include "core/exercise/submission.hpp"

#include "core/base/strings.hpp"
#include "core/exercise/exercise.hpp"
#include "core/os/disk.hpp"
#include "core/scene/open.hpp"

#include <algorithm>

namespace shadelab {
namespace {

Submission read_preset(const Path& path, const Scene& exercise, const std::set<std::string>& starting_files) {
    Problems warnings;
    Scene scene = load_preset(path, warnings);
    const View& start = exercise.views.front();
    const View& view = scene.views.front();
    const auto adds_to = [](const auto& given, const auto& own) {
        return std::ranges::any_of(own, [&](const auto& entry) { return std::ranges::count(given, entry) == 0; });
    };
    if (adds_to(start.uniforms, view.uniforms) || adds_to(start.bindings, view.bindings))
        warnings.push_back(warning(path, "an answer sets only shaders, so its uniforms and bindings are left out"));
    for (const auto& [id, text] : exercise.shaders.carried)
        if (starting_files.contains(id)) scene.shaders.carried.emplace(id, text);
    for (const auto& [name, id] : exercise.shaders.links)
        if (starting_files.contains(id)) scene.shaders.links.emplace(name, id);
    return {view, std::move(scene.shaders), parent_folder(path), false, std::move(warnings)};
}

/// Lays a folder's files over the starting ones. Those that stay are carried, so that what they include is looked for
/// among the starting files and in the folder, and never beside the exercise.
class FolderReader {
public:
    FolderReader(const Path& folder, const Scene& exercise)
        : exercise_(exercise), answer_{exercise.views.front(), {.folder = folder}, folder, true} {}

    /// Returns whether the folder has a file in its place.
    bool add(const std::string& id) {
        const std::vector<std::string> names = names_of(id);
        const auto in_folder = std::ranges::find_if(names, [&](const std::string& name) {
            return !name.starts_with("..") && path_exists(join_path(answer_.folder, name));
        });
        const bool is_replaced = in_folder != names.end();
        const std::string used = is_replaced ? join_path(answer_.folder, *in_folder) : names.front();
        if (!is_replaced && (is_on_disk(id) || exercise_.shaders.carried.contains(id)))
            answer_.shaders.carried[used] = read_shader(exercise_.shaders, id);

        answer_.shaders.links[names.front()] = used;
        for (const std::string& name : names)
            answer_.shaders.links.emplace(name, used);
        for (const auto& [name, linked] : exercise_.shaders.links)
            if (linked == id) answer_.shaders.links[name] = used;
        const View& start = exercise_.views.front();
        for (const auto file : stage_files)
            if (start.*file == id) answer_.view.*file = used;
        if (start.model == id) answer_.view.model = used;
        return is_replaced;
    }

    [[nodiscard]] const Submission& answer() const { return answer_; }

private:
    [[nodiscard]] std::string name_in_exercise(const std::string& id) const {
        if (!is_on_disk(id)) return id;
        return exercise_.shaders.folder.empty() ? file_name(id) : relative_path(id, exercise_.shaders.folder);
    }

    /// As the exercise names the file, as each stage does, and with no folder.
    [[nodiscard]] std::vector<std::string> names_of(const std::string& id) const {
        std::vector<std::string> names{name_in_exercise(id)};
        for (const auto file : stage_files) {
            const Path beside = parent_folder(name_in_exercise(exercise_.views.front().*file));
            if (Path name = relative_path(names.front(), beside); !name.empty()) names.push_back(std::move(name));
        }
        names.push_back(file_name(id));
        return names;
    }

    const Scene& exercise_;
    Submission answer_;
};

Submission read_folder(const Path& folder, const Scene& exercise, const std::set<std::string>& starting_files) {
    std::vector<FolderEntry> presets = list_folder(folder);
    FolderReader reader(folder, exercise);
    bool has_any = false;
    std::string wanted;
    for (const std::string& id : starting_files) {
        has_any = reader.add(id) || has_any;
        wanted += (wanted.empty() ? "" : ", ") + file_name(id);
    }
    if (has_any) return reader.answer();

    std::erase_if(presets, [](const FolderEntry& entry) { return to_lower(file_extension(entry.name)) != ".json"; });
    if (presets.size() == 1) return read_preset(join_path(folder, presets[0].name), exercise, starting_files);
    throw InputError(folder, "the answer is missing: the folder has no file named as a starting one (" + wanted + ")");
}

} // namespace

Submission read_submission(const Path& path, const Scene& exercise, const std::set<std::string>& starting_files) {
    if (!path_exists(path)) throw InputError(path, "the answer is missing: there is no such folder or preset");
    // Whichever way a folder is spelt, its id ends in its name.
    const Path id = normal_path(disk_id(path));
    if (is_folder(path)) return read_folder(id.ends_with('/') ? parent_folder(id) : id, exercise, starting_files);
    if (kind_of_file(id) != FileKind::preset) throw InputError(id, "an answer is a folder or a preset");
    return read_preset(id, exercise, starting_files);
}

} // namespace shadelab
