#include "core/readers/ply_header.hpp"

#include "core/base/strings.hpp"
#include "core/readers/obj_syntax.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// The place of the entry that lists `word`.
template <std::size_t Size>
std::optional<std::size_t> find_spelling(const std::array<std::string_view, Size>& entries, std::string_view word) {
    for (std::size_t i = 0; i < Size; ++i)
        if (std::ranges::count(split(entries[i], ' '), word) > 0) return i;
    return std::nullopt;
}

NumberType type_named(std::string_view word, const WordReader& words) {
    constexpr std::array<std::string_view, 8> names{"char int8", "uchar uint8", "short int16",   "ushort uint16",
                                                    "int int32", "uint uint32", "float float32", "double float64"};
    const std::optional<std::size_t> type = find_spelling(names, word);
    if (!type) words.fail(word.empty() ? "the file is cut short" : quote_word(word) + " is not a type of PLY");
    return static_cast<NumberType>(*type);
}

PlyProperty read_property(WordReader& words) {
    constexpr std::array<std::string_view, 12> numbers{"x",
                                                       "y",
                                                       "z",
                                                       "nx normal_x",
                                                       "ny normal_y",
                                                       "nz normal_z",
                                                       "s u texture_u texture_s",
                                                       "t v texture_v texture_t",
                                                       "red r diffuse_red",
                                                       "green g diffuse_green",
                                                       "blue b diffuse_blue",
                                                       "texnumber"};
    PlyProperty property;
    std::string_view type = words.word();
    if (type == "list") {
        property.count_type = type_named(words.word(), words);
        type = words.word();
    }
    property.type = type_named(type, words);
    const std::string name = to_lower(words.word());
    if (!property.count_type) {
        if (const auto role = find_spelling(numbers, name)) property.role = static_cast<PlyRole>(*role);
    } else if (name == "vertex_indices" || name == "vertex_index") {
        property.role = PlyRole::corners;
    } else if (name == "texcoord") {
        property.role = PlyRole::corner_uvs;
    }
    return property;
}

std::optional<std::endian> read_format(WordReader& words) {
    const std::string_view format = words.word();
    if (format == "ascii") return std::nullopt;
    if (format == "binary_little_endian") return std::endian::little;
    if (format == "binary_big_endian") return std::endian::big;
    words.fail(quote_word(format) + " is not a format of PLY");
}

} // namespace

const PlyProperty* PlyElement::find(PlyRole role) const {
    const auto found = std::ranges::find(properties, role, &PlyProperty::role);
    return found == properties.end() ? nullptr : &*found;
}

PlyHeader read_ply_header(WordReader& words) {
    if (to_lower(words.word()) != "ply") refuse_mesh("is not a PLY file: it does not start with \"ply\"");
    PlyHeader header;
    // Other lines are comments. Old versions of Blender write them with no keyword.
    for (std::string_view keyword; (keyword = words.word()) != "end_header"; words.rest_of_line()) {
        if (keyword.empty()) words.fail("the file is cut short: its header has no \"end_header\"");
        if (keyword == "format") {
            header.byte_order = read_format(words);
        } else if (keyword == "element") {
            header.elements.push_back({to_lower(words.word()), words.whole_number()});
        } else if (keyword == "property") {
            if (header.elements.empty()) words.fail("a property comes before any element");
            header.elements.back().properties.push_back(read_property(words));
        } else if (keyword == "comment" && !words.at_line_end() && to_lower(words.word()) == "texturefile") {
            header.textures.emplace_back(WordReader(words).rest_of_line());
        }
    }
    words.rest_of_line();
    return header;
}

} // namespace shadelab
