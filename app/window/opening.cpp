#include "app/window/opening.hpp"

#include "app/panels/file_browser.hpp"
#include "app/panels/program_picker.hpp"
#include "core/files/host_file.hpp"
#include "core/os/disk.hpp"

namespace shadelab {
namespace {

constexpr const char* not_opened = "The file was not opened";

void join_scene(OpenScene& current, const Loaded& loaded) {
    current.picked.pass.reset();
    const Scene before = current.scene();
    current.scene() = with_files(before, loaded.joining, current.picked.view);
    if (current.scene().mesh.file != before.mesh.file) {
        current.scene().camera = {.fov = before.camera.fov, .frame = true};
        if (loaded.has_linear_colors) current.scene().srgb = true;
    }
    const View& was = before.views[current.picked.view];
    // A lone shader from elsewhere gets a partner that suits it, unless the open one is in the same folder.
    const auto drop_unrelated = [](std::string& kept, const std::string& arrived) {
        if (parent_folder(kept) != parent_folder(arrived)) kept.clear();
    };
    View& view = current.view();
    if (view.fragment != was.fragment && view.vertex == was.vertex) drop_unrelated(view.vertex, view.fragment);
    if (view.vertex != was.vertex && view.fragment == was.fragment) drop_unrelated(view.fragment, view.vertex);
    current.autoplay = view.fragment != was.fragment;
}

/// Asks only if there is a choice.
void choose(Messages& messages, const Path& source, const std::vector<ShaderSet>& programs,
            const std::function<void(const ShaderSet&)>& use) {
    if (programs.size() == 1) use(programs[0]);
    if (programs.size() > 1) messages.dialogs.open(program_picker(source, programs, use));
}

/// The shaders of one stage in a file, each as a program of its own. A file that is one shader serves any stage.
std::vector<ShaderSet> shaders_for(FileKind stage, const Path& file) {
    const auto slot = stage == FileKind::vertex            ? &ShaderSet::vertex
                      : stage == FileKind::tess_control    ? &ShaderSet::tess_control
                      : stage == FileKind::tess_evaluation ? &ShaderSet::tess_evaluation
                      : stage == FileKind::geometry        ? &ShaderSet::geometry
                                                           : &ShaderSet::fragment;
    Progress progress;
    std::vector<ShaderSet> shaders;
    for (const ShaderSet& program : find_programs(file, progress)) {
        const bool is_hosted_one = is_hosted(program.vertex) || is_hosted(program.fragment);
        const std::string id = is_hosted_one ? program.*slot : disk_id(file);
        if (!id.empty() && std::ranges::count(shaders, id, &ShaderSet::fragment) == 0)
            shaders.push_back({.name = program.name, .fragment = id});
    }
    if (shaders.empty()) throw InputError(file, "it holds no shader of this stage");
    return shaders;
}

} // namespace

Opener::Opener(FileContext files, Assets& assets, ReplaceScene replace_scene, std::function<void()> wake)
    : files_(files), assets_(assets), replace_scene_(std::move(replace_scene)), wake_(std::move(wake)) {}

void Opener::start_loading(const std::vector<Path>& paths, std::function<void(const Loaded&)> on_loaded) {
    loading_ = std::make_unique<Loading>(paths, files_.current.scene(), files_.current.picked.view, assets_, wake_);
    on_loaded_ = std::move(on_loaded);
}

void Opener::finish_loading() {
    if (!loading_ || !loading_->done()) return;
    const std::unique_ptr<Loading> loading = std::move(loading_);
    try {
        const Loaded loaded = loading->take();
        preloaded_ = loaded.assets;
        remember_files(files_.settings, loaded.files);
        std::exchange(on_loaded_, {})(loaded);
    } catch (const InputError& error) {
        complain(files_.messages, not_opened, error.problem());
    } catch (const std::bad_alloc&) {
        complain(files_.messages, not_opened, {.file = loading->name(), .message = "there is not enough memory"});
    }
}

void Opener::open(const std::vector<Path>& paths) {
    start_loading(paths, [this](const Loaded& loaded) {
        if (!loaded.preset.empty()) return open_preset(loaded);
        join_scene(files_.current, loaded);
        offer_programs(loaded);
    });
}

void Opener::open_preset(const Loaded& loaded) {
    const bool builtin = file_extension(loaded.preset).empty();
    const Scene scene = with_files(loaded.scene, loaded.joining, 0);
    ask_to_save(files_, [this, scene, loaded, builtin] {
        // Saving may just have rewritten the very preset that is being opened.
        Problems warnings;
        const bool same = !builtin && disk_id(loaded.preset) == files_.current.workspace.preset();
        try {
            replace_scene_(Workspace(same ? open_files(loaded.joining, warnings) : scene,
                                     builtin ? loaded.preset : disk_id(loaded.preset), loaded.warnings));
            preloaded_ = loaded.assets;
            offer_programs(loaded);
        } catch (const InputError& error) {
            complain(files_.messages, not_opened, error.problem());
        }
    });
}

void Opener::offer_programs(const Loaded& loaded) {
    choose(files_.messages, real_path(loaded.program_source), loaded.programs, [this](const ShaderSet& program) {
        View& view = files_.current.view();
        view.label.clear();
        view.vertex = program.vertex;
        view.tess_control = program.tess_control;
        view.tess_evaluation = program.tess_evaluation;
        view.geometry = program.geometry;
        view.fragment = program.fragment;
        files_.current.autoplay = true;
    });
}

void Opener::offer_choice(std::vector<Path> paths) {
    std::erase_if(paths, [](const Path& path) {
        return kind_of_file(path) != FileKind::unknown && kind_of_file(path) != FileKind::glsl;
    });
    if (paths.size() != 1) return;
    start_loading(paths, [this](const Loaded& loaded) { offer_programs(loaded); });
}

void Opener::browse() {
    files_.messages.dialogs.open(
        file_browser({.title = "Open a preset, shaders, a mesh or an image",
                      .folder = working_folder(files_.current.workspace),
                      .kinds = {FileKind::preset, FileKind::mesh, FileKind::image, FileKind::environment,
                                FileKind::model, FileKind::vertex, FileKind::tess_control, FileKind::tess_evaluation,
                                FileKind::geometry, FileKind::fragment, FileKind::glsl, FileKind::unknown},
                      .several = true,
                      .on_chosen = [this](const auto& paths) { open(paths); }}));
}

void Opener::browse_for(const FileRequest& request) {
    const auto load = [this, request](const std::vector<Path>& paths) {
        if (std::ranges::count(request.kinds, kind_of_file(paths[0])) == 0)
            return complain(
                files_.messages, not_opened,
                {.file = paths[0], .message = "by its extension, it is not the kind of file that goes here"});
        start_loading(paths, [this, request](const Loaded& loaded) {
            OpenScene& current = files_.current;
            const Path& file = loaded.files[0];
            if (request.kinds.back() != FileKind::unknown)
                return request.apply(current.scene(), current.view(), disk_id(file));
            choose(files_.messages, file, shaders_for(request.kinds[0], file),
                   [&current, request](const ShaderSet& shader) {
                       request.apply(current.scene(), current.view(), shader.fragment);
                   });
        });
    };
    files_.messages.dialogs.open(file_browser({.title = request.title,
                                               .folder = working_folder(files_.current.workspace),
                                               .kinds = request.kinds,
                                               .on_chosen = load}));
}

void Opener::new_scene() {
    ask_to_save(files_, [this] { replace_scene_(Workspace(Scene())); });
}

void Opener::step_lesson(int steps) {
    const std::vector<std::string> names = builtin_presets();
    const auto current = std::ranges::find(names, files_.current.workspace.preset());
    const auto index = current == names.end() ? 0 : current - names.begin();
    open({names[(index + steps + std::ssize(names)) % std::ssize(names)]});
}

void remember_files(Settings& settings, const std::vector<Path>& paths) {
    for (const Path& path : paths)
        if (!builtin_preset(path)) remember_file(settings, is_folder(path) ? real_path(path) : disk_id(path));
}

void reload_files(const FileContext& files, const std::set<Path>& paths) {
    if (paths.empty()) return;
    const Scene before = files.current.scene();
    files.current.workspace.reload(paths);
    files.changed_files.insert(paths.begin(), paths.end());
    keep_selection_valid(files.current);
    if (files.current.scene() != before)
        notify(files.messages, "The preset changed on disk and was reloaded. Undo takes its values back.");
}

} // namespace shadelab
