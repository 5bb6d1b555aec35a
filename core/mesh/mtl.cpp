#include "core/mesh/mtl.hpp"

#include "core/base/strings.hpp"
#include "core/image/codec.hpp"
#include "core/mesh/locate.hpp"
#include "core/mesh/obj_syntax.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"

#include <glm/common.hpp>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

namespace shadelab {
namespace {

constexpr SizeLimit mtl_limit{64U << 20U, "the limit of 64 MiB for an MTL file"};

/// A "newmtl" block, cut down to the statements that we use, in the form that tinyobjloader reads right.
struct Definition {
    std::string file;
    std::string text = "newmtl only\n";
    std::map<std::string_view, int> lines; ///< By keyword. tinyobjloader does not tell a stated zero from silence.
};

enum class Value { color, number, map };

struct Keyword {
    std::string_view lower_case, standard;
    Value value;
};

constexpr std::array keywords{
    Keyword{"ka", "Ka", Value::color},       Keyword{"kd", "Kd", Value::color},
    Keyword{"ks", "Ks", Value::color},       Keyword{"ke", "Ke", Value::color},
    Keyword{"ns", "Ns", Value::number},      Keyword{"illum", "illum", Value::number},
    Keyword{"map_kd", "map_Kd", Value::map}, Keyword{"map_ks", "map_Ks", Value::map},
    Keyword{"bump", "bump", Value::map},     Keyword{"map_bump", "bump", Value::map},
    Keyword{"norm", "norm", Value::map},     Keyword{"map_kn", "norm", Value::map},
};

/// `count` plain numbers, of which one alone stands for all. Empty if the text is anything else.
std::string plain_numbers(std::string_view text, std::size_t count) {
    std::vector<std::string_view> words = split_words(text);
    if (words.size() == 1) words.resize(count, std::string_view(words[0]));
    if (words.size() < count) return "";
    std::string numbers;
    for (std::size_t i = 0; i < count; ++i) {
        const std::string number = plain_number(words[i]);
        if (number.empty()) return "";
        numbers += ' ' + number;
    }
    return numbers;
}

/// tinyobjloader takes three words after "-o", "-s" and "-t", the file's name among them, though two are optional.
std::string plain_map(std::string_view text) {
    const std::vector<std::string_view> words = split(text, ' ');
    std::string plain;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string_view word = words[i];
        plain += ' ' + std::string(word);
        if (word != "-o" && word != "-s" && word != "-t") continue;
        for (int slot = 0; slot < 3; ++slot) {
            while (i + 1 < words.size() && words[i + 1].empty())
                ++i;
            const bool given = i + 1 < words.size() && !plain_number(words[i + 1]).empty();
            plain += ' ' + (given ? plain_number(words[++i]) : word == "-s" ? "1" : "0");
        }
    }
    return plain;
}

tinyobj::material_t parse(const Definition& definition) {
    std::istringstream stream(definition.text);
    std::map<std::string, int> numbers;
    std::vector<tinyobj::material_t> materials;
    tinyobj::LoadMtl(&numbers, &materials, &stream, nullptr, nullptr);
    return materials.at(0);
}

/// "bump" names a grey height map by the standard, but a normal map as Blender writes it. Normals look blue.
bool is_normal_map(const Path& file) {
    if (contains(to_lower(file_name(file)), "normal")) return true; // Saves decoding it twice.
    const auto looks_blue = [](const auto& image) {
        glm::dvec4 sum(0);
        for (const auto& pixel : image.pixels)
            sum += pixel;
        return sum.b > 1.2 * std::max(sum.r, sum.g);
    };
    try {
        return std::visit(looks_blue, read_image(file));
    } catch (const InputError&) {
        return true; // Whoever loads it as a texture will say what is wrong.
    }
}

void set_colors(MaterialSettings& settings, const Definition& definition, const tinyobj::material_t& parsed) {
    const auto stated = [&](std::string_view keyword) { return definition.lines.contains(keyword); };
    const auto color = [&](std::string_view keyword, const double* rgb) -> std::optional<glm::vec3> {
        if (!stated(keyword)) return std::nullopt;
        const auto channel = [&](int i) { return rgb[i] > 0 ? std::min(rgb[i], 1000.0) : 0; };
        return glm::vec3(channel(0), channel(1), channel(2));
    };
    const glm::vec3 black(0);
    const glm::vec3 white(1);
    settings.ambient = color("Ka", parsed.ambient);
    settings.diffuse = color("Kd", parsed.diffuse);
    settings.specular = color("Ks", parsed.specular);
    settings.emission = color("Ke", parsed.emission);
    if (stated("Ns")) settings.shininess = parsed.shininess > 1 ? std::min(parsed.shininess, 10000.0) : 1;

    // Exporters write these for "not set": an ambient of black or white, and black under a map.
    if (settings.ambient == black || settings.ambient == white) settings.ambient.reset();
    if (stated("map_Kd") && settings.diffuse == black) settings.diffuse.reset();
    if (settings.specular_map && settings.specular == black) settings.specular.reset();

    const bool matte =
        (stated("illum") && parsed.illum < 2) || (stated("Ns") && parsed.shininess <= 0 && !stated("Ks"));
    if (matte) settings.specular = black;
}

/// The materials of all the MTL files that one OBJ file names.
class Library {
public:
    Library(const std::string& obj_file, LoadedObj& loaded)
        : obj_file_(obj_file), obj_folder_(parent_folder(absolute_path(obj_file))), loaded_(loaded) {}

    /// The statement names one file, perhaps with spaces, or several.
    void add_files(const NameAtLine& statement) {
        if (!seen_.insert(statement.name).second) return;
        if (const auto file = locate_file(obj_folder_, statement.name)) return read(*file);
        const std::string_view names = without_comment(statement.name);
        const std::string lower = to_lower(names);
        for (std::size_t start = 0; start < names.size();) {
            const std::size_t end = std::min(lower.find(".mtl ", start), names.size()) + 4;
            const std::string_view name = trim(names.substr(start, end - start));
            if (const auto file = locate_file(obj_folder_, name))
                read(*file);
            else
                replace_missing(name, statement.line);
            start = end;
        }
    }

    MaterialSettings settings_for(const NameAtLine& material) {
        for (const auto& [name, definitions] :
             {std::pair{material.name, &by_name_}, {loose(material.name), &by_loose_name_}})
            if (const auto found = definitions->find(name); found != definitions->end())
                return settings_of(definitions_[found->second]);
        // Blender writes "(null)" or "None" for faces that have no material.
        if (complete_ && !seen_.empty() && material.name != "(null)" && material.name != "None")
            warn(obj_file_, "no material file defines " + quote_word(material.name), material.line);
        return {};
    }

private:
    static std::string loose(std::string_view name) { return to_lower(without_comment(name)); }

    /// People rename an OBJ file and its MTL file together, which leaves the old name inside.
    void replace_missing(std::string_view name, int line) {
        depend_on(literal_path(obj_folder_, name));
        complete_ = false;
        const auto namesake = locate_file(obj_folder_, file_stem(obj_file_) + ".mtl");
        warn(obj_file_,
             "the material file " + std::string(name) + " is missing" +
                 (namesake ? "; " + file_name(*namesake) + " is used instead" : ""),
             line);
        if (namesake) read(*namesake);
    }

    void read(const std::string& file) {
        if (!depend_on(file)) return;
        try {
            const std::string text = read_text_file(file, mtl_limit).text;
            const std::size_t known = definitions_.size();
            int line = 0;
            for (const std::string_view line_text : split(text, '\n')) {
                ++line;
                const Statement statement = split_statement(line_text);
                if (statement.keyword == "newmtl") {
                    by_name_.try_emplace(statement.rest, definitions_.size());
                    by_loose_name_.try_emplace(loose(statement.rest), definitions_.size());
                    definitions_.push_back({file});
                } else if (definitions_.size() > known) {
                    add_statement(definitions_.back(), statement, line);
                }
            }
        } catch (const InputError& error) {
            warn(file, error.problem().message, error.problem().line);
            complete_ = false;
        }
    }

    void add_statement(Definition& definition, const Statement& statement, int line) {
        const auto* keyword = std::ranges::find(keywords, statement.keyword, &Keyword::lower_case);
        if (keyword == keywords.end() || (keyword->value == Value::map && statement.rest.empty())) return;
        const bool is_color = keyword->value == Value::color;
        const std::string value =
            keyword->value == Value::map ? plain_map(statement.rest) : plain_numbers(statement.rest, is_color ? 3 : 1);
        if (value.empty())
            return warn(definition.file,
                        std::string(keyword->standard) + " is skipped: " + quote_word(statement.rest) +
                            (is_color ? " is not an RGB colour" : " is not a number"),
                        line);
        definition.text += std::string(keyword->standard) + value + '\n';
        definition.lines[keyword->standard] = line;
    }

    MaterialSettings settings_of(const Definition& definition) {
        const tinyobj::material_t parsed = parse(definition);
        MaterialSettings settings;
        settings.diffuse_map = find_map(definition, "map_Kd", parsed.diffuse_texname, parsed.diffuse_texopt);
        settings.specular_map = find_map(definition, "map_Ks", parsed.specular_texname, parsed.specular_texopt);
        settings.normal_map = find_map(definition, "norm", parsed.normal_texname, parsed.normal_texopt);
        if (!settings.normal_map) {
            const auto bump = find_map(definition, "bump", parsed.bump_texname, parsed.bump_texopt);
            if (bump && is_normal_map(*bump))
                settings.normal_map = bump;
            else if (bump)
                warn(definition.file, parsed.bump_texname + " is a height map; only normal maps are used",
                     definition.lines.at("bump"));
        }
        if (parsed.diffuse_texopt.clamp) settings.wrap = Wrap::clamp;
        set_colors(settings, definition, parsed);
        return settings;
    }

    std::optional<std::string> find_map(const Definition& definition, std::string_view keyword, const std::string& name,
                                        const tinyobj::texture_option_t& options) {
        if (name.empty()) return std::nullopt;
        const int line = definition.lines.at(keyword);
        if (options.scale[0] != 1 || options.scale[1] != 1 || options.origin_offset[0] != 0 ||
            options.origin_offset[1] != 0)
            warn(definition.file, "the map's scale and offset (-s, -o) are not applied", line);

        const Path mtl_folder = parent_folder(definition.file);
        for (const std::string_view written : {std::string_view(name), without_comment(name)})
            for (const Path& folder : {mtl_folder, obj_folder_})
                if (const auto file = locate_file(folder, written)) return *file;
        warn(definition.file, "the texture " + name + " is missing", line);
        depend_on(literal_path(mtl_folder, without_comment(name)));
        return std::nullopt;
    }

    void warn(const std::string& file, std::string message, int line) {
        constexpr std::size_t most_warnings = 100;
        if (loaded_.warnings.size() < most_warnings) merge(loaded_.warnings, {warning(file, std::move(message), line)});
    }

    /// Returns whether the file is a new dependency.
    bool depend_on(const std::string& file) {
        const bool is_new = dependencies_.insert(file).second;
        if (is_new) loaded_.dependencies.push_back(file);
        return is_new;
    }

    std::string obj_file_;
    Path obj_folder_;
    LoadedObj& loaded_;
    std::vector<Definition> definitions_;
    std::map<std::string, std::size_t> by_name_, by_loose_name_;
    std::set<std::string> seen_, dependencies_;
    bool complete_ = true; ///< Every file was read, so a material that is not found is news.
};

} // namespace

std::vector<MaterialSettings> load_materials(const std::string& obj_file, const std::vector<NameAtLine>& libraries,
                                             const std::vector<NameAtLine>& materials, LoadedObj& loaded) {
    Library library(obj_file, loaded);
    for (const NameAtLine& statement : libraries)
        library.add_files(statement);
    std::vector<MaterialSettings> settings(materials.size());
    std::ranges::transform(materials, settings.begin(),
                           [&](const NameAtLine& name) { return library.settings_for(name); });
    return settings;
}

} // namespace shadelab
