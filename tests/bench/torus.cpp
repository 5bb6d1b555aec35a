#include "tests/bench/torus.hpp"

#include <fmt/os.h>
#include <glm/ext/scalar_constants.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <array>
#include <cmath>
#include <fstream>

// Nothing is kept in memory: what this process holds would count toward the peak of the programs that it starts.

namespace shadelab::bench {
namespace {

struct Vertex {
    glm::vec3 position, normal;
    glm::vec2 uv;
};

struct Torus {
    unsigned side = 0;

    [[nodiscard]] unsigned vertices() const { return (side + 1) * (side + 1); }
    [[nodiscard]] unsigned triangles() const { return 2 * side * side; }

    [[nodiscard]] Vertex vertex(unsigned index) const {
        const glm::vec2 uv = glm::vec2(index % (side + 1), index / (side + 1)) / static_cast<float>(side);
        const glm::vec2 angle = 2 * glm::pi<float>() * uv;
        const glm::vec3 out(std::cos(angle.x), std::sin(angle.x), 0);
        const glm::vec3 normal = out * std::cos(angle.y) + glm::vec3(0, 0, std::sin(angle.y));
        return {out + 0.4F * normal, normal, uv};
    }

    [[nodiscard]] glm::uvec3 triangle(unsigned index) const {
        const unsigned first = index / 2 + index / 2 / side;
        return first + (index % 2 == 0 ? glm::uvec3(0, 1, side + 2) : glm::uvec3(0, side + 2, side + 1));
    }
};

void put(std::ostream& file, const auto&... values) {
    (file.write(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

void write_obj(const std::string& path, Torus torus) {
    fmt::ostream file = fmt::output_file(path);
    for (unsigned i = 0; i < torus.vertices(); ++i) {
        const auto [p, n, uv] = torus.vertex(i);
        file.print("v {:.6f} {:.6f} {:.6f}\nvt {:.6f} {:.6f}\nvn {:.6f} {:.6f} {:.6f}\n", p.x, p.y, p.z, uv.x, uv.y,
                   n.x, n.y, n.z);
    }
    for (unsigned i = 0; i < torus.triangles(); ++i) {
        const glm::uvec3 corners = torus.triangle(i) + 1U;
        file.print("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n", corners.x, corners.y, corners.z);
    }
}

void write_ply(std::ostream& file, Torus torus) {
    file << "ply\nformat binary_little_endian 1.0\nelement vertex " << torus.vertices() << '\n';
    for (const char* name : {"x", "y", "z", "nx", "ny", "nz", "u", "v"})
        file << "property float " << name << '\n';
    file << "element face " << torus.triangles() << "\nproperty list uchar int vertex_indices\nend_header\n";
    for (unsigned i = 0; i < torus.vertices(); ++i)
        put(file, torus.vertex(i));
    for (unsigned i = 0; i < torus.triangles(); ++i)
        put(file, '\3', torus.triangle(i));
}

void write_stl(std::ostream& file, Torus torus) {
    put(file, std::array<char, 80>{}, torus.triangles());
    for (unsigned i = 0; i < torus.triangles(); ++i) {
        const auto corner = [&](int k) { return torus.vertex(torus.triangle(i)[k]).position; };
        const std::array corners{corner(0), corner(1), corner(2)};
        put(file, glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0])), corners,
            std::uint16_t{0});
    }
}

void write_glb(std::ostream& file, Torus torus) {
    const unsigned vertex_bytes = 32 * torus.vertices();
    const unsigned index_bytes = 12 * torus.triangles();
    std::string json = fmt::format(
        R"({{"asset": {{"version": "2.0"}}, "scene": 0, "scenes": [{{"nodes": [0]}}], "nodes": [{{"mesh": 0}}],
        "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2}}, "indices": 3}}]}}],
        "accessors": [
          {{"bufferView": 0, "componentType": 5126, "count": {0}, "type": "VEC3", "min": [-1.4, -1.4, -0.4],
            "max": [1.4, 1.4, 0.4]}},
          {{"bufferView": 0, "byteOffset": 12, "componentType": 5126, "count": {0}, "type": "VEC3"}},
          {{"bufferView": 0, "byteOffset": 24, "componentType": 5126, "count": {0}, "type": "VEC2"}},
          {{"bufferView": 1, "componentType": 5125, "count": {1}, "type": "SCALAR"}}],
        "bufferViews": [{{"buffer": 0, "byteLength": {2}, "byteStride": 32}},
                        {{"buffer": 0, "byteOffset": {2}, "byteLength": {3}}}],
        "buffers": [{{"byteLength": {4}}}]}})",
        torus.vertices(), 3 * torus.triangles(), vertex_bytes, index_bytes, vertex_bytes + index_bytes);
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const auto json_bytes = static_cast<unsigned>(json.size());
    put(file << "glTF", 2U, 28 + json_bytes + vertex_bytes + index_bytes, json_bytes);
    put(file << "JSON" << json, vertex_bytes + index_bytes, "BIN");
    for (unsigned i = 0; i < torus.vertices(); ++i)
        put(file, torus.vertex(i));
    for (unsigned i = 0; i < torus.triangles(); ++i)
        put(file, torus.triangle(i));
}

} // namespace

void write_torus(const std::string& path, int triangles) {
    const Torus torus{static_cast<unsigned>(std::ceil(std::sqrt(triangles / 2)))};
    if (path.ends_with(".obj")) return write_obj(path, torus);
    std::ofstream file(path, std::ios::binary);
    (path.ends_with(".ply") ? write_ply : path.ends_with(".stl") ? write_stl : write_glb)(file, torus);
}

} // namespace shadelab::bench
