#include "core/readers/mtl.hpp"

#include "core/base/strings.hpp"
#include "core/os/read.hpp"
#include "core/readers/locate.hpp"
#include "core/readers/mtl_material.hpp"
#include "core/readers/obj_syntax.hpp"

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

constexpr SizeLimit mtl_limit{64U << 20U, "the limit of 64 MiB for an MTL file"};

/// The materials of all the MTL files that one OBJ file names.
class Library {
public:
    explicit Library(Reading& reading) : reading_(reading), obj_folder_(reading.folder()) {}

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

    FaceMaterial material_named(const NameAtLine& material) {
        for (const auto& [name, definitions] :
             {std::pair{material.name, &by_name_}, {loose(material.name), &by_loose_name_}})
            if (const auto found = definitions->find(name); found != definitions->end())
                return material_of(definitions_[found->second], reading_);
        // Blender writes "(null)" or "None" for faces that have no material.
        if (complete_ && !seen_.empty() && material.name != "(null)" && material.name != "None")
            reading_.warn(warning("", "no material file defines " + quote_word(material.name), material.line));
        return {};
    }

    /// For an OBJ file that has no "usemtl".
    FaceMaterial only_material(int line) {
        if (definitions_.size() > 1)
            reading_.warn(warning("", "its material file defines several materials, and no usemtl picks one", line));
        return definitions_.size() == 1 ? material_of(definitions_[0], reading_) : FaceMaterial();
    }

private:
    static std::string loose(std::string_view name) { return to_lower(without_comment(name)); }

    /// People rename an OBJ file and its MTL file together, which leaves the old name inside.
    void replace_missing(std::string_view name, int line) {
        reading_.depend_on(literal_path(obj_folder_, name));
        complete_ = false;
        const auto namesake = locate_file(obj_folder_, file_stem(reading_.file) + ".mtl");
        reading_.warn(warning("",
                              "the material file " + std::string(name) + " is missing" +
                                  (namesake ? "; " + file_name(*namesake) + " is used instead" : ""),
                              line));
        if (namesake) read(*namesake);
    }

    void read(const std::string& file) {
        if (!reading_.depend_on(file)) return;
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
                } else if (definitions_.size() > known && !statement.rest.empty()) {
                    definitions_.back().statements[statement.keyword] = {statement.rest, line};
                }
            }
        } catch (const InputError& error) {
            reading_.warn(error.problem());
            complete_ = false;
        }
    }

    Reading& reading_;
    Path obj_folder_;
    std::vector<MtlDefinition> definitions_;
    std::map<std::string, std::size_t> by_name_, by_loose_name_;
    std::set<std::string> seen_;
    bool complete_ = true; ///< Every file was read, so a material that is not found is news.
};

} // namespace

void load_materials(const std::vector<NameAtLine>& libraries, const std::vector<NameAtLine>& materials,
                    Reading& reading) {
    Library library(reading);
    for (const NameAtLine& statement : libraries)
        library.add_files(statement);
    if (materials.empty() && !libraries.empty())
        reading.polygons.materials[0] = library.only_material(libraries[0].line);
    for (const NameAtLine& name : materials)
        reading.polygons.materials.push_back(library.material_named(name));
}

} // namespace shadelab
