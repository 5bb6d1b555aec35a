#pragma once

#include "core/readers/maps.hpp"

#include <map>

struct aiMaterial;
struct aiScene;
struct aiTexture;

namespace shadelab {

/// Reads a scene's materials, and embeds each of its images once.
class AssimpMaterials {
public:
    AssimpMaterials(const aiScene& scene, Reading& reading) : scene_(scene), reading_(reading) {}

    [[nodiscard]] FileMaterial read(const aiMaterial& source);

private:
    void add_maps(const aiMaterial& source, FileMaterial& material);
    std::optional<std::string> find_image(const char* written);

    const aiScene& scene_;
    Reading& reading_;
    std::map<const aiTexture*, std::string> embedded_;
};

} // namespace shadelab
