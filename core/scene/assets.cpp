#include "core/scene/assets.hpp"

#include "core/image/codec.hpp"
#include "core/image/patterns.hpp"
#include "core/mesh/shapes.hpp"
#include "core/readers/mesh_file.hpp"

namespace shadelab {
namespace {

MeshAsset load_mesh(const MeshChoice& choice, Progress& progress) {
    const MeshOptions options{choice.fit, choice.normals};
    if (choice.file.empty()) return {make_shape(choice.shape, choice.detail, options)};
    std::vector<Path> files{choice.file};
    try {
        LoadedMesh loaded = load_mesh_file(choice.file, options, progress, &files);
        return {std::move(loaded.mesh), std::move(loaded.warnings), std::move(files)};
    } catch (const InputError& error) {
        files.push_back(error.problem().file);
        return {std::nullopt, {error.problem()}, std::move(files)};
    }
}

} // namespace

template <class Key, class Value>
std::shared_ptr<const Value> Assets::find_or_load(SharedCache<Key, const Value>& cache, const Key& key,
                                                  const auto& load) {
    std::unique_lock lock(mutex_);
    if (auto found = cache.find(key)) return found;
    const unsigned changes_before = changes_;
    lock.unlock();
    auto loaded = std::make_shared<const Value>(load());
    lock.lock();
    // If a file changed meanwhile, this may be its old content.
    return changes_ == changes_before ? cache.add(key, std::move(loaded)) : loaded;
}

std::shared_ptr<const MeshAsset> Assets::mesh(const MeshChoice& choice, Progress& progress) {
    MeshChoice key{.file = choice.file, .fit = choice.fit, .normals = choice.normals};
    if (key.file.empty()) {
        key.shape = choice.shape;
        key.detail = choice.detail;
    }
    return find_or_load(meshes_, key, [&] { return load_mesh(key, progress); });
}

std::shared_ptr<const MeshAsset> Assets::mesh_of_file(const std::string& file, Progress* progress) {
    for (const Normals normals : {Normals::automatic, Normals::smooth, Normals::face})
        for (const bool fit : {true, false}) {
            const std::lock_guard lock(mutex_);
            if (auto loaded = meshes_.find({.file = file, .fit = fit, .normals = normals})) return loaded;
        }
    Progress unwatched;
    return mesh({.file = file}, progress != nullptr ? *progress : unwatched);
}

ImageAsset Assets::load_image(const std::string& name, Progress* progress) {
    if (std::optional<Image> pattern = make_pattern(name)) return {std::move(*pattern)};
    std::vector<Path> files{name};
    try {
        const std::optional<EmbeddedImage> embedded = embedded_image_named(name);
        if (!embedded) return {read_image(name, progress), {}, files};
        const std::shared_ptr<const MeshAsset> owner = mesh_of_file(embedded->file, progress);
        files = owner->files;
        if (!owner->content || embedded->index >= owner->content->embedded_images.size())
            throw InputError(name, "the mesh holds no such image");
        return {decode_image(name, owner->content->embedded_images[embedded->index], progress), {}, files};
    } catch (const InputError& error) {
        return {std::nullopt, {error.problem()}, files};
    }
}

std::shared_ptr<const ImageAsset> Assets::image(const std::string& name, Progress* progress) {
    return find_or_load(images_, name, [&] { return load_image(name, progress); });
}

void Assets::forget(const std::string& path) {
    const std::lock_guard lock(mutex_);
    const auto depends = [&](const auto& asset) { return std::ranges::count(asset.files, path) > 0; };
    meshes_.erase_if(depends);
    images_.erase_if(depends);
    ++changes_;
}

} // namespace shadelab
