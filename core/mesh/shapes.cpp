#include "core/mesh/shapes.hpp"

#include "core/mesh/polygons.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <numbers>
#include <stdexcept>

namespace shadelab {
namespace {

using glm::dvec2;
using glm::dvec3;

struct SurfacePoint {
    dvec3 position, normal;
    dvec2 uv;
};

/// The point of the unit circle that lies `turns` counter-clockwise from +x.
dvec2 circle(double turns) {
    return {std::cos(2 * std::numbers::pi * turns), std::sin(2 * std::numbers::pi * turns)};
}

/// The horizontal direction for a `u` that runs eastward from the back (-z) round to the back.
dvec3 compass(double u) {
    const dvec2 around = circle(u - 0.5);
    return {around.y, 0, around.x};
}

/// Rounds off the last bits, so that the two sides of a seam get equal positions.
dvec3 snap(dvec3 vector) {
    constexpr double grid = 1U << 30U;
    return glm::round(vector * grid) / grid;
}

/// Adds `cells` quads of a surface over the unit square. Seen from its front, u runs right and v up.
template <class Surface>
void add_patch(Polygons& shape, glm::ivec2 cells, Surface surface) {
    const auto first = static_cast<std::uint32_t>(shape.positions.size());
    for (int y = 0; y <= cells.y; ++y) {
        for (int x = 0; x <= cells.x; ++x) {
            const SurfacePoint point = surface(dvec2(x, y) / dvec2(cells));
            shape.positions.push_back(snap(point.position));
            shape.normals.emplace_back(snap(point.normal));
            shape.uvs.emplace_back(point.uv);
        }
    }
    shape.corners.reserve(shape.corners.size() + std::size_t{4} * cells.x * cells.y);
    const std::uint32_t row = cells.x + 1;
    for (int y = 0; y < cells.y; ++y) {
        for (int x = 0; x < cells.x; ++x) {
            const std::uint32_t base = first + y * row + x;
            const std::array quad{base, base + 1, base + row + 1, base + row};
            for (std::size_t i = 0; i < 4; ++i) // At a pole, an edge has no length and the quad is a triangle.
                if (shape.positions[quad[i]] != shape.positions[quad[(i + 1) % 4]])
                    shape.corners.push_back({quad[i], quad[i], quad[i]});
            shape.end_face();
        }
    }
}

/// Adds a square of side 2 whose centre is `offset` from the origin along its normal.
void add_square(Polygons& shape, int cells, const CubeSide& side, double offset) {
    const dvec3 normal = glm::cross(side.right, side.up);
    add_patch(shape, {cells, cells}, [&](dvec2 uv) {
        return SurfacePoint{offset * normal + (2 * uv.x - 1) * side.right + (2 * uv.y - 1) * side.up, normal, uv};
    });
}

/// Adds a face that gets its own normal, and projected UVs if it is given none.
void add_flat_face(Polygons& shape, const std::vector<dvec3>& outline, const std::vector<glm::vec2>& uvs = {}) {
    shape.runs[0].smoothing = smoothing_off;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        shape.corners.push_back({static_cast<std::uint32_t>(shape.positions.size()),
                                 uvs.empty() ? no_index : static_cast<std::uint32_t>(shape.uvs.size())});
        shape.positions.push_back(outline[i]);
        if (!uvs.empty()) shape.uvs.push_back(uvs[i]);
    }
    shape.end_face();
}

void sphere(Polygons& shape, int detail) {
    add_patch(shape, {detail, detail}, [](dvec2 uv) {
        const dvec2 latitude = circle(uv.y / 2 - 0.25);
        const dvec3 direction = latitude.x * compass(uv.x) + dvec3(0, latitude.y, 0);
        return SurfacePoint{direction, direction, uv};
    });
}

void cube(Polygons& shape, int detail) {
    for (const CubeSide& side : cube_sides)
        add_square(shape, std::max(1, detail / 3), side, 1);
}

void grid(Polygons& shape, int detail) {
    add_square(shape, detail, {{1, 0, 0}, {0, 1, 0}}, 0);
}

void plane(Polygons& shape, int detail) {
    grid(shape, std::max(1, detail / 3));
}

void quad(Polygons& shape, int /*detail*/) {
    grid(shape, 1);
}

void torus(Polygons& shape, int detail) {
    add_patch(shape, {detail, std::max(min_detail, detail / 2)}, [](dvec2 uv) {
        const dvec3 outward(circle(0.75 - uv.x), 0);
        const dvec2 around = circle(0.75 - uv.y); // From the back, by way of the hole, to the front.
        const dvec3 normal = around.x * outward + dvec3(0, 0, around.y);
        return SurfacePoint{0.7 * outward + 0.3 * normal, normal, uv};
    });
}

void cylinder(Polygons& shape, int detail) {
    constexpr double radius = 0.7;
    add_patch(shape, {detail, std::max(1, detail / 3)}, [&](dvec2 uv) {
        return SurfacePoint{radius * compass(uv.x) + dvec3(0, 2 * uv.y - 1, 0), compass(uv.x), uv};
    });
    for (const double y : {1.0, -1.0}) {
        add_patch(shape, {detail, 1}, [&](dvec2 uv) {
            const dvec3 spoke = compass(uv.x) * (y > 0 ? 1 - uv.y : uv.y);
            return SurfacePoint{radius * spoke + dvec3(0, y, 0), {0, y, 0}, dvec2(spoke.x, -y * spoke.z) / 2.0 + 0.5};
        });
    }
}

/// A tube along the curve that winds twice round a torus's hole and three times through it.
void knot(Polygons& shape, int detail) {
    add_patch(shape, {4 * detail, std::max(min_detail, detail / 2)}, [](dvec2 uv) {
        constexpr double ring = 0.56;
        constexpr double coil = 0.27;
        const dvec3 outward(circle(2 * uv.x + 0.25), 0);
        const dvec2 winding = circle(3 * uv.x);
        const dvec3 off_ring = winding.x * outward + dvec3(0, 0, winding.y);
        const dvec3 tangent = glm::normalize(2 * (ring + coil * winding.x) * dvec3(-outward.y, outward.x, 0) +
                                             3 * coil * (dvec3(0, 0, winding.x) - winding.y * outward));
        const dvec2 around = circle(uv.y);
        const dvec3 normal = around.x * off_ring + around.y * glm::cross(off_ring, tangent);
        // The tube is about eight times as long as it is round, so a map repeats to keep its proportions.
        return SurfacePoint{ring * outward + coil * off_ring + 0.17 * normal, normal, uv * dvec2(8, 1)};
    });
}

void pyramid(Polygons& shape, int /*detail*/) {
    const std::vector<dvec3> base{{-1, -1, -1}, {1, -1, -1}, {1, -1, 1}, {-1, -1, 1}};
    for (std::size_t i = 0; i < 4; ++i)
        add_flat_face(shape, {base[(i + 1) % 4], base[i], {0, 1, 0}}, {{0, 0}, {1, 0}, {0.5, 1}});
    add_flat_face(shape, base, {{0, 0}, {1, 0}, {1, 1}, {0, 1}});
}

void letter_f(Polygons& shape, int /*detail*/) {
    const std::vector<dvec3> front{{-0.7, -1, 0.2}, {-0.3, -1, 0.2},  {-0.3, -0.2, 0.2}, {0.3, -0.2, 0.2},
                                   {0.3, 0.2, 0.2}, {-0.3, 0.2, 0.2}, {-0.3, 0.6, 0.2},  {0.7, 0.6, 0.2},
                                   {0.7, 1, 0.2},   {-0.7, 1, 0.2}};
    const auto behind = [](dvec3 point) { return point * dvec3(1, 1, -1); };
    std::vector<dvec3> back(front.size());
    std::transform(front.rbegin(), front.rend(), back.begin(), behind);
    add_flat_face(shape, front);
    add_flat_face(shape, back);
    for (std::size_t i = 0; i < front.size(); ++i) {
        const dvec3 next = front[(i + 1) % front.size()];
        add_flat_face(shape, {front[i], behind(front[i]), behind(next), next});
    }
}

void color_quad(Polygons& shape, int /*detail*/) {
    grid(shape, 1);
    shape.colors = {{0, 0, 1}, {1, 1, 0}, {1, 0, 0}, {0, 1, 0}}; // The bottom row, then the top one.
}

void color_cube(Polygons& shape, int /*detail*/) {
    cube(shape, min_detail);
    for (const dvec3& position : shape.positions)
        shape.colors.emplace_back(position / 2.0 + 0.5);
}

struct Shape {
    std::string_view name;
    void (*add_faces)(Polygons&, int detail);
    bool has_detail;
};

constexpr std::array shapes{
    Shape{"sphere", sphere, true},
    Shape{"cube", cube, true},
    Shape{"plane", plane, true},
    Shape{"torus", torus, true},
    Shape{"pyramid", pyramid, false},
    Shape{"cylinder", cylinder, true},
    Shape{"letter-f", letter_f, false},
    Shape{"knot", knot, true},
    Shape{"grid", grid, true},
    Shape{screen_quad_shape, quad, false},
    Shape{"color-quad", color_quad, false},
    Shape{"color-cube", color_cube, false},
};

} // namespace

std::span<const std::string_view> shape_names() {
    static constexpr auto names = [] {
        std::array<std::string_view, shapes.size()> list;
        std::ranges::transform(shapes, list.begin(), &Shape::name);
        return list;
    }();
    return names;
}

bool shape_has_detail(std::string_view name) {
    const auto shape = std::ranges::find(shapes, name, &Shape::name);
    return shape != shapes.end() && shape->has_detail;
}

Mesh make_shape(std::string_view name, int detail, MeshOptions options) {
    const auto shape = std::ranges::find(shapes, name, &Shape::name);
    if (shape == shapes.end()) throw std::invalid_argument("there is no shape named " + std::string(name));
    Polygons polygons;
    shape->add_faces(polygons, std::clamp(detail, min_detail, max_detail));
    if (name == screen_quad_shape) options.fit = false;
    Progress unwatched;
    return build_mesh(std::move(polygons), options, unwatched);
}

} // namespace shadelab
