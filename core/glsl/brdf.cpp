#include "core/glsl/brdf.hpp"

#include "core/base/numbers.hpp"
#include "core/base/problem.hpp"
#include "core/base/strings.hpp"
#include "core/glsl/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <sstream>

namespace shadelab {
namespace {

// A BRDF does not tell its diffuse part from its specular one, so all of it counts as specular. The factor is the lab's
// unit of light, in which Lambert's BRDF, Kd / pi, gives Kd * N.L. Some files take N to be +z, so it is.
constexpr std::string_view adapter =
    "Terms reflection(Surface lab_s, vec3 lab_L, vec3 lab_V) {"
    " mat3 lab_frame = mat3(lab_s.T, cross(lab_s.N, lab_s.T), lab_s.N);"
    " lab_L = lab_L * lab_frame; lab_V = lab_V * lab_frame;"
    " if (lab_L.z <= 0.0) return Terms(vec3(0.0), vec3(0.0));"
    " lab_V.z = max(lab_V.z, 1e-4);"
    " vec3 lab_f = BRDF(lab_L, lab_V, vec3(0.0, 0.0, 1.0), vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0));"
    " return Terms(vec3(0.0), max(lab_f, 0.0) * 3.14159265 * lab_L.z); }\n";

/// The words of a line, up to a comment.
std::vector<std::string> words_of(std::string_view line) {
    std::istringstream stream{std::string(line.substr(0, std::min(line.find('#'), line.find("//"))))};
    return {std::istream_iterator<std::string>(stream), {}};
}

/// A .brdf file was written without knowing the names that the lab's shaders use, so it gets "_" after any of those.
std::string avoid_lab_names(std::string_view glsl) {
    std::string result;
    const char* copied = glsl.begin();
    for (const Lexeme& lexeme : lex(glsl)) {
        if (!is_one_of(lexeme.text,
                       {"Light", "Material", "Surface", "Terms", "reflection", "halfway", "falloff", "illuminate",
                        "fromDisplay", "toDisplay", "diffuseMap", "specularMap", "bumped", "fragColor"}))
            continue;
        result.append(copied, lexeme.text.end()).push_back('_');
        copied = lexeme.text.end();
    }
    return result.append(copied, glsl.end());
}

std::optional<float> to_number(std::string_view word) {
    if (word == "true" || word == "false") return word == "true" ? 1 : 0;
    if (word.starts_with('+')) word.remove_prefix(1);
    if (word.ends_with('f')) word.remove_suffix(1);
    float number = 0;
    if (!read_number(word, number) || !std::isfinite(number)) return std::nullopt;
    return number;
}

std::string to_uniform(const std::vector<std::string>& words, const std::string& file, int line) {
    const std::string& type = words[0];
    if (!is_one_of(type, {"float", "bool", "color"}))
        throw InputError(file, fmt::format("a parameter is a float, a bool or a color, not '{}'", type), line);
    std::vector<float> n;
    for (std::size_t i = 2; i < words.size() && to_number(words[i]); ++i)
        n.push_back(*to_number(words[i]));

    if (type == "bool" && !n.empty()) return fmt::format("uniform bool {}; // = {}", words[1], n[0] != 0 ? 1 : 0);
    if (type == "bool" || n.size() < 3) {
        const char* form = type == "bool" ? "0 or 1" : type == "color" ? "RED GREEN BLUE" : "MIN MAX DEFAULT";
        throw InputError(file, fmt::format("expected '{} NAME {}'", type, form), line);
    }
    if (type == "color") return fmt::format("uniform vec3 {}; // [color] = {}, {}, {}", words[1], n[0], n[1], n[2]);
    return fmt::format("uniform float {}; // [{}, {}] = {}", words[1], n[0], n[1], n[2]);
}

} // namespace

std::string brdf_to_glsl(std::string_view text, const std::string& file) {
    std::string glsl;
    std::string section;
    int number = 0, section_line = 0;
    bool has_kind = false, has_shader = false;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        const std::vector<std::string> words = words_of(line);
        if (!words.empty() && !has_kind) {
            if (words[0] != "analytic")
                throw InputError(file, "only analytic .brdf files can be used, which start with 'analytic'", number);
            has_kind = true;
        } else if (words.size() > 1 && words[0] == "::begin") {
            section = words[1];
            section_line = number;
            has_shader = has_shader || section == "shader";
        } else if (!words.empty() && words[0] == "::end") {
            section.clear();
        } else if (section == "shader") {
            glsl += line;
        } else if (section == "parameters" && !words.empty()) {
            glsl += to_uniform(words, file, number);
        }
        glsl += '\n';
    }
    if (!section.empty()) throw InputError(file, fmt::format("'::end {}' is missing", section), section_line);
    if (!has_shader) throw InputError(file, "there is no '::begin shader' section");
    if (!mentions(generate(glsl), "BRDF"))
        throw InputError(file, "the shader section must define vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y)");
    glsl.back() = ' ';
    return avoid_lab_names(glsl).append(adapter);
}

} // namespace shadelab
