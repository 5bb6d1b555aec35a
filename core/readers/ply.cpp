#include "core/os/read.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/obj_syntax.hpp"
#include "core/readers/ply_header.hpp"
#include "core/readers/readers.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// One vertex or face, as read.
struct Record {
    std::array<double, static_cast<std::size_t>(PlyRole::corners)> numbers{};
    std::vector<double> corners, corner_uvs;

    [[nodiscard]] double& operator[](PlyRole role) { return numbers[static_cast<std::size_t>(role)]; }
    [[nodiscard]] glm::dvec3 three_from(PlyRole first) const {
        const double* const at = &numbers[static_cast<std::size_t>(first)];
        return {at[0], at[1], at[2]};
    }
};

/// Brings the element's colours to 0 to 1. Zero if it has none.
double color_scale(const PlyElement& element) {
    const PlyProperty* const red = element.find(PlyRole::red);
    return red == nullptr ? 0 : 1 / full_scale(red->type);
}

template <class Source>
class PlyBody {
public:
    PlyBody(Source source, const PlyHeader& header, Reading& reading, Progress& progress)
        : source_(source), size_(source.bytes_left() + 1), reading_(reading), polygons_(reading.polygons),
          progress_(progress) {
        std::size_t bytes_left = source_.bytes_left();
        for (const PlyElement& element : header.elements) {
            std::size_t least = 0;
            for (const PlyProperty& property : element.properties)
                least += Source::least_size(property.count_type.value_or(property.type));
            check_count(static_cast<double>(element.count), "of the element " + quote_word(element.name), least,
                        bytes_left, 0);
            bytes_left -= least * element.count;
            if (element.name == "vertex" && vertices_ == nullptr) vertices_ = &element;
            tally_.add(&element == vertices_ ? element.count : 0, element.name == "face" ? element.count : 0);
        }
        if (vertices_ == nullptr || vertices_->find(PlyRole::x) == nullptr || vertices_->find(PlyRole::y) == nullptr)
            refuse_mesh("its header names no element \"vertex\" with an x and a y");
        has_uvs_ = vertices_->find(PlyRole::u) != nullptr;
        has_normals_ = vertices_->find(PlyRole::nx) != nullptr;
    }

    void read(const PlyHeader& header) {
        if (std::ranges::none_of(header.elements, holds_faces)) return reading_.leave_out("points");
        reserve(polygons_, tally_);
        for (const PlyElement& element : header.elements) {
            if (element.name == "edge" && element.count > 0) reading_.leave_out("lines");
            if (&element == vertices_)
                read_vertices(element);
            else if (!holds_faces(element))
                for_each_record(element, [] {});
            else if (element.name == "face")
                read_faces(element);
            else
                for_each_record(element, [this] { add_strips(); });
        }
        polygons_.uvs.insert(polygons_.uvs.end(), corner_uvs_.begin(), corner_uvs_.end());
        if (face_colors_.size() == polygons_.face_count() && polygons_.colors.empty())
            paint_faces(polygons_, face_colors_);
    }

private:
    static bool holds_faces(const PlyElement& element) {
        return (element.name == "face" || element.name == "tristrips") && element.count > 0 &&
               element.find(PlyRole::corners) != nullptr;
    }

    void read_list(const PlyProperty& property) {
        const double count = source_.next(*property.count_type);
        check_count(count, "numbers in a list", Source::least_size(property.type), source_.bytes_left(),
                    source_.line());
        std::vector<double>& list = property.role == PlyRole::corners      ? record_.corners
                                    : property.role == PlyRole::corner_uvs ? record_.corner_uvs
                                                                           : unused_list_;
        list.resize(static_cast<std::size_t>(count));
        for (double& value : list)
            value = source_.next(property.type);
    }

    void for_each_record(const PlyElement& element, const auto& use) {
        record_ = {};
        for (std::uint64_t i = 0; i < element.count && !element.properties.empty(); ++i) {
            report_item(progress_, i, size_ - source_.bytes_left(), size_);
            for (const PlyProperty& property : element.properties)
                if (property.count_type)
                    read_list(property);
                else
                    record_[property.role] = source_.next(property.type);
            use();
        }
    }

    void read_vertices(const PlyElement& element) {
        const double scale = color_scale(element);
        polygons_.normals.reserve(has_normals_ ? element.count : 0);
        polygons_.uvs.reserve(has_uvs_ ? element.count : 0);
        polygons_.colors.reserve(scale > 0 ? element.count : 0);
        for_each_record(element, [&] {
            polygons_.positions.push_back(record_.three_from(PlyRole::x));
            if (has_normals_) polygons_.normals.emplace_back(record_.three_from(PlyRole::nx));
            if (has_uvs_) polygons_.uvs.emplace_back(record_[PlyRole::u], record_[PlyRole::v]);
            if (scale > 0) polygons_.colors.emplace_back(scale * record_.three_from(PlyRole::red));
        });
    }

    void add_corner(double written) {
        const std::uint32_t index = vertex_index(written, vertices_->count, polygons_.face_count(), source_.line());
        polygons_.corners.push_back({index, has_uvs_ ? index : no_index, has_normals_ ? index : no_index});
    }

    void read_faces(const PlyElement& element) {
        const double scale = color_scale(element);
        const bool names_textures = element.find(PlyRole::texture) != nullptr;
        for_each_record(element, [&] {
            const std::size_t size = record_.corners.size();
            if (size < 3) return reading_.leave_out(size == 2 ? "lines" : "points");
            if (size > 3) tally_.add(0, size - 3);
            if (names_textures) use_texture(record_[PlyRole::texture]);
            for (std::size_t i = 0; i < size; ++i) {
                add_corner(record_.corners[i]);
                if (record_.corner_uvs.size() != 2 * size) continue;
                polygons_.corners.back().uv = (has_uvs_ ? vertices_->count : 0) + corner_uvs_.size();
                corner_uvs_.emplace_back(record_.corner_uvs[2 * i], record_.corner_uvs[2 * i + 1]);
            }
            if (scale > 0) face_colors_.emplace_back(scale * record_.three_from(PlyRole::red));
            polygons_.end_face();
        });
    }

    void use_texture(double number) {
        const bool is_named = number >= 0 && number < static_cast<double>(polygons_.materials.size());
        polygons_.use_material(is_named ? static_cast<std::uint32_t>(number) : 0);
    }

    /// An index of -1 starts a new strip.
    void add_strips() {
        const std::vector<double>& strip = record_.corners;
        for (std::size_t i = 0, length = 0; i < strip.size(); ++i) {
            length = strip[i] == -1 ? 0 : length + 1;
            if (length < 3) continue;
            tally_.add(0, 1);
            for (const std::size_t back : {1 + length % 2, 2 - length % 2, std::size_t{0}})
                add_corner(strip[i - back]);
            polygons_.end_face();
        }
    }

    Source source_;
    std::size_t size_;
    Reading& reading_;
    Polygons& polygons_;
    Progress& progress_;
    const PlyElement* vertices_ = nullptr;
    bool has_uvs_ = false, has_normals_ = false;
    Tally tally_;
    Record record_;
    std::vector<double> unused_list_;
    std::vector<glm::vec2> corner_uvs_;
    std::vector<glm::vec3> face_colors_;
};

} // namespace

void read_ply(Reading& reading, Progress& progress) {
    const std::string bytes = as_plain_text(read_file(reading.file, mesh_limit));
    WordReader words(bytes);
    const PlyHeader header = read_ply_header(words);

    std::vector<FaceMaterial>& materials = reading.polygons.materials;
    materials.resize(std::max<std::size_t>(header.textures.size(), 1));
    for (std::size_t i = 0; i < header.textures.size(); ++i)
        materials[i].settings.diffuse_map = reading.find_map(header.textures[i]);

    if (header.byte_order)
        PlyBody(BinaryNumbers{words.rest(), *header.byte_order}, header, reading, progress).read(header);
    else
        PlyBody(TextNumbers{words}, header, reading, progress).read(header);
}

} // namespace shadelab
