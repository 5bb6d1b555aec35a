#include "core/glsl/dialect.hpp"

#include "core/base/strings.hpp"
#include "core/base/table.hpp"
#include "core/glsl/declarations.hpp"
#include "core/glsl/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

constexpr int target_version = 330;

/// The cells after the first, for the rows of dialects.txt that start with `kind`.
std::vector<TableRow> rows_of(std::string_view kind) {
    static const std::vector<TableRow> table = read_table("core/glsl/dialects.txt");
    std::vector<TableRow> rows;
    for (const TableRow& row : table)
        if (row[0] == kind) rows.emplace_back(row.begin() + 1, row.end());
    return rows;
}

/// Whether the name is read, and never follows a type as it does in a declaration.
bool is_implied(const Tokens& tokens, const Outline& declared, std::string_view name) {
    if (find_global(declared, name) != nullptr) return false;
    for (std::size_t i = 1; i < tokens.size(); ++i)
        if (tokens[i] == name && tokens[i - 1] != ".")
            return tokens[i - 1].kind != TokenKind::name || tokens[i - 1] == "return";
    return false;
}

/// Declarations for the inputs of one kind that the shader reads without declaring them.
std::string implied_inputs(const ShaderText& shader, const Outline& declared, std::string_view kind) {
    std::string text;
    for (const TableRow& row : rows_of(kind))
        if (shader.stage == Stage::vertex || row[0].starts_with("uniform"))
            for (const std::string_view name : cell_words(row[1]))
                if (is_implied(shader.tokens, declared, name)) text += fmt::format("{} {};", row[0], name);
    return text;
}

bool defines(const Outline& declared, std::string_view function) {
    return std::ranges::count(declared.functions, function, &Function::name) > 0;
}

/// A fragment shader that paints by the pixel's place and takes nothing from a mesh but texture coordinates.
bool paints_the_screen(const ShaderText& shader, const Outline& declared) {
    bool has_uv = false, has_size = false, has_clock = false;
    for (const Declaration& variable : declared.variables) {
        if (is_one_of(variable.storage, {"in", "varying"}) && is_read(shader.tokens, variable)) {
            if (variable.type != "vec2") return false;
            has_uv = true;
        } else if (variable.storage == "uniform") {
            const Words words(variable.name);
            has_size = has_size || words.has("resolution") || (words.has("window") && words.has("size"));
            has_clock = has_clock || words.has_any({"time", "mouse"});
        }
    }
    return has_size || (has_clock && !has_uv && mentions(shader.tokens, "gl_FragCoord"));
}

bool is_three_js(const ShaderText& shader, const Outline& declared) {
    if (shader.version != 0) return false;
    const std::string implied = implied_inputs(shader, declared, "three.js");
    if (contains(implied, "uniform")) return true;
    // A shader with attributes of its own has more likely lost a declaration.
    return contains(implied, " position;") && std::ranges::none_of(declared.variables, [](const Declaration& d) {
               return is_one_of(d.storage, {"in", "attribute"});
           });
}

/// The names that were free in the shader's own version and have been taken since.
void free_new_names(ShaderText& shader, const Outline& declared) {
    for (const TableRow& row : rows_of("taken"))
        for (const std::string_view name : cell_words(row[0])) {
            const auto declares = [&](const Token& type, const Token& token) {
                return token == name && (type.text.starts_with("vec") || type.text.starts_with("mat") ||
                                         is_one_of(type.text, {"float", "int", "bool", "sampler2D"}));
            };
            if (defines(declared, name) || std::ranges::adjacent_find(shader.tokens, declares) != shader.tokens.end())
                for (Token& token : shader.tokens)
                    if (token == name) token.text += '_';
        }
}

void rename_texture_functions(ShaderText& shader, const Outline& declared) {
    Tokens& tokens = shader.tokens;
    const auto is_variable = [](const Token& token, const Token& next) { return token == "texture" && next != "("; };
    // A sampler that is itself called "texture" hides the function, which can still be reached from above it.
    if (mentions(tokens, "texture2D") && std::ranges::adjacent_find(tokens, is_variable) != tokens.end()) {
        rename(tokens, "texture2D", "lab_texture");
        if (shader.stage == Stage::fragment)
            prepend(tokens, "vec4 lab_texture(sampler2D s, vec2 p, float bias) { return texture(s, p, bias); }");
        prepend(tokens, "vec4 lab_texture(sampler2D s, vec2 p) { return texture(s, p); }");
    }
    const std::vector<TableRow> renamed = rows_of("renamed");
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        std::string& name = tokens[i].text;
        if (name == "gl_FragDepthEXT") name = "gl_FragDepth";
        if (!(name.starts_with("texture") || name.starts_with("shadow")) || text_at(tokens, i + 1) != "(" ||
            defines(declared, name))
            continue;
        const bool returned_vector = name.starts_with("shadow");
        for (const TableRow& row : renamed) {
            if (std::ranges::count(cell_words(row[1]), name) == 0) continue;
            name = row[0];
            if (!returned_vector) break;
            const Origin origin = tokens[i].origin;
            const auto end = static_cast<std::ptrdiff_t>(closing_bracket(tokens, i + 1));
            tokens.insert(tokens.begin() + end, {TokenKind::symbol, ")", origin});
            const Tokens cast = generate("vec4(", origin);
            tokens.insert(tokens.begin() + static_cast<std::ptrdiff_t>(i), cast.begin(), cast.end());
            break;
        }
    }
}

void add_shadertoy_main(ShaderText& shader, const Outline& declared) {
    // WebGL starts every variable at zero, and short shaders add to their colour at once.
    for (const Function& function : declared.functions)
        if (function.name == "mainImage" && text_at(shader.tokens, function.name_at + 2) == "out")
            shader.tokens[function.name_at + 2].text = "inout";
    if (!defines(declared, "main"))
        append(shader.tokens,
               "void main() { vec4 color = vec4(0.0); mainImage(color, gl_FragCoord.xy); gl_FragColor = color; }");
}

void drop_built_in_extensions(ShaderText& shader) {
    for (const TableRow& row : rows_of("built in"))
        for (const std::string_view extension : cell_words(row[0]))
            std::erase_if(shader.directives, [&](const Directive& line) { return contains(line.text, extension); });
}

} // namespace

std::string_view dialect_name(Dialect dialect) {
    constexpr std::array names{"core", "legacy", "webgl1", "webgl2", "glslviewer", "three.js", "shadertoy"};
    return names[static_cast<std::size_t>(dialect)];
}

Dialect detect_dialect(const ShaderText& shader) {
    const Outline declared = outline(shader.tokens);
    const bool is_fragment = shader.stage == Stage::fragment;
    if (is_fragment && defines(declared, "mainImage")) return Dialect::shadertoy;
    if (find_fixed_state(shader) != nullptr) return Dialect::legacy;
    if (is_three_js(shader, declared)) return Dialect::three_js;
    if (is_fragment && paints_the_screen(shader, declared)) return Dialect::glsl_viewer;
    if (shader.version == 100) return Dialect::webgl1;
    if (shader.profile == "es") return Dialect::webgl2;
    if (shader.version != 0) return shader.version < 130 ? Dialect::legacy : Dialect::core;
    const bool has_precision = mentions(shader.tokens, "precision");
    const bool is_modern = std::ranges::any_of(declared.variables, [](const Declaration& d) {
        return is_one_of(d.storage, {"in", "out"});
    });
    if (is_modern) return has_precision ? Dialect::webgl2 : Dialect::core;
    return has_precision || mentions(shader.tokens, "attribute") ? Dialect::webgl1 : Dialect::core;
}

void translate(ShaderText& shader, Dialect dialect) {
    const Outline declared = outline(shader.tokens);
    const bool is_es = shader.version == 100 || shader.profile == "es";
    std::string implied;
    if (dialect == Dialect::three_js || dialect == Dialect::shadertoy)
        implied = implied_inputs(shader, declared, dialect_name(dialect));
    if (dialect == Dialect::shadertoy) add_shadertoy_main(shader, declared);
    if (shader.version < 150) free_new_names(shader, declared);
    prepend(shader.tokens, implied);

    rename(shader.tokens, "attribute", "in");
    rename(shader.tokens, "varying", shader.stage == Stage::vertex ? "out" : "in");
    rename_texture_functions(shader, declared);
    drop_built_in_extensions(shader);

    // ES 310 is the sibling of 430.
    shader.version = is_es && shader.version > 300 ? 430 : std::max(shader.version, target_version);
    if (is_es) shader.profile.clear();
    if (shader.profile.empty() && find_fixed_state(shader) != nullptr) shader.profile = "compatibility";
}

const Token* find_fixed_state(const ShaderText& shader) {
    static const std::vector<std::string_view> starts = cell_words(rows_of("fixed state").at(0).at(0));
    for (const Token& token : shader.tokens) {
        if (!token.text.starts_with("gl_") && token != "ftransform") continue;
        const auto is_start = [&](std::string_view start) { return token.text.starts_with(start); };
        if (token == "gl_Vertex" || std::ranges::any_of(starts, is_start)) return &token;
    }
    return nullptr;
}

void flatten_uniform_blocks(Tokens& tokens) {
    const Outline declared = outline(tokens);
    for (const Block& block : declared.blocks) {
        if (block.storage != "uniform" || block.end + 1 >= tokens.size()) continue;
        const auto clear = [&](std::size_t first, std::size_t end) {
            for (std::size_t i = first; i < end; ++i)
                tokens[i].text.clear();
        };
        const bool has_instance = !block.instance.empty();
        for (const Declaration& member : declared.variables) {
            if (member.name_at < block.name_at || member.name_at > block.end) continue;
            clear(member.first, member.type_at);
            if (!has_instance) tokens[member.type_at].text = "uniform " + member.type;
        }
        clear(block.first, block.name_at);
        if (has_instance) {
            tokens[block.name_at].text = "struct lab_" + block.name;
            tokens[block.end].text = "}; uniform lab_" + block.name;
        } else {
            clear(block.name_at, block.name_at + 2);
            clear(block.end, block.end + 2);
        }
    }
    if (declared.blocks.empty()) return;
    Tokens flat;
    for (const Token& token : tokens)
        append(flat, token.text, token.origin);
    tokens = std::move(flat);
}

} // namespace shadelab
