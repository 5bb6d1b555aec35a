#include "core/draw/see_through.hpp"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <span>

namespace shadelab {

std::vector<SortedPart> far_to_near(const Mesh& mesh, const std::vector<std::size_t>& parts,
                                    const glm::mat4& model_view) {
    const glm::vec3 ahead = -glm::vec3(glm::transpose(model_view)[2]);
    std::vector<SortedPart> sorted;
    for (const std::size_t part : parts) {
        const auto indices =
            std::span(mesh.indices).subspan(mesh.parts[part].first_index, mesh.parts[part].index_count);
        std::vector<std::pair<float, std::uint32_t>> triangles;
        triangles.reserve(indices.size() / 3);
        double sum = 0;
        for (std::uint32_t i = 0; i < indices.size(); i += 3) {
            const auto corner = [&](std::uint32_t k) { return mesh.positions[indices[i + k]]; };
            sum += triangles.emplace_back(glm::dot(ahead, corner(0) + corner(1) + corner(2)), i).first;
        }
        std::ranges::sort(triangles, std::greater());
        SortedPart& result = sorted.emplace_back(
            SortedPart{part, {}, static_cast<float>(sum / std::max(static_cast<double>(triangles.size()), 1.0))});
        result.indices.reserve(indices.size());
        for (const auto& [depth, first] : triangles)
            result.indices.insert(result.indices.end(), &indices[first], &indices[first] + 3);
    }
    std::ranges::stable_sort(sorted, std::greater(), &SortedPart::depth);
    return sorted;
}

} // namespace shadelab
