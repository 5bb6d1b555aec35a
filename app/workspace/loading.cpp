#include "app/workspace/loading.hpp"

#include "core/files/display.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/scene/mesh_maps.hpp"
#include "core/scene/open.hpp"
#include "core/scene/view_state.hpp"

namespace shadelab {
namespace {

template <class Content>
void require(const Asset<Content>& asset) {
    if (!asset.content) throw InputError(asset.problems.at(0));
}

} // namespace

Loaded load_files(const std::vector<std::string>& files, const Scene& scene, std::size_t view, Assets& assets,
                  Progress& progress) {
    Loaded loaded{files, preset_among(files)};
    if (!loaded.preset.empty()) loaded.scene = load_preset(loaded.preset, loaded.warnings);
    for (const std::string& file : files) {
        const FileKind kind = kind_of_file(file);
        const bool may_choose =
            loaded.programs.empty() && path_exists(file) && (kind == FileKind::unknown || kind >= FileKind::vertex);
        std::vector<ShaderSet> programs = may_choose ? find_programs(file, progress) : std::vector<ShaderSet>();
        if (programs.size() > 1 || (!programs.empty() && is_folder(file))) {
            loaded.program_source = file;
            loaded.programs = std::move(programs);
        } else {
            loaded.joining.push_back(file);
        }
    }
    const Scene joined =
        loaded.preset.empty() ? with_files(scene, loaded.joining, view) : with_files(loaded.scene, loaded.joining, 0);

    for (std::size_t i = 0; i < joined.views.size(); ++i) {
        const std::shared_ptr<const MeshAsset> mesh = assets.mesh(resolve_view(joined, i).mesh, progress);
        const std::vector maps = load_mesh_maps(assets, *mesh, progress);
        loaded.assets.push_back(mesh);
        loaded.assets.insert(loaded.assets.end(), maps.begin(), maps.end());
    }
    for (const std::string& file : files) {
        const FileKind kind = kind_of_file(file);
        if (kind == FileKind::mesh) {
            const std::shared_ptr<const MeshAsset> mesh = assets.mesh(resolve_view(joined, 0).mesh, progress);
            require(*mesh);
            loaded.has_linear_colors = mesh->content && mesh->content->linear_colors;
        } else if (kind == FileKind::image || kind == FileKind::environment) {
            const std::shared_ptr<const ImageAsset> image = assets.image(disk_id(file), &progress);
            require(*image);
            loaded.assets.push_back(image);
        } else if (kind == FileKind::model) {
            (void)read_text_file(file, shader_limit); // One that does not compile is welcome: the editor shows why.
        }
    }
    return loaded;
}

Loading::Loading(const std::vector<std::string>& files, const Scene& scene, std::size_t view, Assets& assets,
                 const std::function<void()>& on_done)
    : name_(display_name(files.at(0))) {
    std::packaged_task<Loaded()> task(
        [this, files, scene, view, &assets] { return load_files(files, scene, view, assets, progress_); });
    result_ = task.get_future();
    thread_ = std::jthread([task = std::move(task), on_done]() mutable {
        task();
        on_done();
    });
}

bool Loading::done() const {
    return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

} // namespace shadelab
