#pragma once

#include "core/base/cache.hpp"
#include "core/base/problem.hpp"
#include "core/base/progress.hpp"
#include "core/image/image.hpp"
#include "core/scene/scene.hpp"

#include <mutex>

namespace shadelab {

/// What came of loading something. A failure is kept like a success, so that a bad file is not read again and again.
template <class Content>
struct Asset {
    std::optional<Content> content;
    Problems problems;
    std::vector<std::string> files; ///< The paths on which the result depends.
};

using MeshAsset = Asset<Mesh>;
using ImageAsset = Asset<TextureImage>;

/// Loads meshes and images, and shares each for as long as someone holds it. Any thread may call it.
class Assets {
public:
    /// Throws only `Cancelled`.
    [[nodiscard]] std::shared_ptr<const MeshAsset> mesh(const MeshChoice& choice, Progress& progress);

    /// `name` is a path, a built-in texture's name, or that of an image inside a mesh file. With `progress` it can be
    /// cancelled.
    [[nodiscard]] std::shared_ptr<const ImageAsset> image(const std::string& name, Progress* progress = nullptr);

    /// What was made from this file will be loaded anew.
    void forget(const std::string& path);

private:
    template <class Key, class Value>
    std::shared_ptr<const Value> find_or_load(SharedCache<Key, const Value>& cache, const Key& key, const auto& load);

    /// With whatever options it is loaded already.
    std::shared_ptr<const MeshAsset> mesh_of_file(const std::string& file, Progress* progress);
    ImageAsset load_image(const std::string& name, Progress* progress);

    std::mutex mutex_;
    SharedCache<MeshChoice, const MeshAsset> meshes_;
    SharedCache<std::string, const ImageAsset> images_;
    unsigned changes_ = 0;
};

} // namespace shadelab
