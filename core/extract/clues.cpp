#include "core/extract/clues.hpp"

#include "core/base/strings.hpp"
#include "core/extract/host_tokens.hpp"

#include <algorithm>
#include <array>

namespace shadelab::extract {
namespace {

using Tokens = std::span<const HostToken>;

/// Java's main() takes arguments.
bool starts_main(Tokens tokens) {
    if (tokens.size() < 4 || tokens[0] != "void" || tokens[2] != "(") return false;
    return tokens[1] == "mainImage" || (tokens[1] == "main" && (tokens[3] == ")" || tokens[3] == "void"));
}

/// The names that a declaration gives, from the token after its `in`.
void add_inputs(Tokens tokens, std::vector<std::string>& inputs) {
    constexpr std::size_t longest = 100;
    for (std::size_t i = 1; i < std::min(tokens.size(), longest); ++i) {
        const bool ends = tokens[i] == ";" || tokens[i] == "{";
        if ((ends || tokens[i] == "," || tokens[i] == "[") && tokens[i - 1].kind == HostToken::Kind::word)
            inputs.emplace_back(tokens[i - 1].text);
        if (ends) return;
    }
}

StageKind stage_by_words(const std::set<std::string, std::less<>>& words) {
    const auto uses = [&](std::string_view list) {
        return std::ranges::any_of(split(list, ' '), [&](std::string_view word) { return words.contains(word); });
    };
    if (uses("EmitVertex")) return StageKind::geometry;
    if (uses("gl_TessCoord")) return StageKind::tess_evaluation;
    if (uses("gl_TessLevelOuter gl_out")) return StageKind::tess_control;
    if (uses("local_size_x")) return StageKind::other;
    if (uses("gl_Position")) return StageKind::vertex;
    return uses("gl_FragColor gl_FragData gl_FragCoord mainImage") ? StageKind::fragment : StageKind::unknown;
}

enum class Letter { none, digit, lower, upper };

Letter letter(char c) {
    if (c >= '0' && c <= '9') return Letter::digit;
    if (c >= 'A' && c <= 'Z') return Letter::upper;
    return (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80 ? Letter::lower : Letter::none;
}

/// In a name, one letter can stand for the stage, as in "vShader".
StageKind stage_of_name_word(std::string_view word) {
    return stage_of_word(word.size() == 1 ? std::string(word) + 's' : word);
}

} // namespace

bool is_among(std::string_view word, std::string_view list) {
    return std::ranges::count(split(list, ' '), to_lower(word)) > 0;
}

Clues read_clues(std::string_view glsl) {
    const std::vector<HostToken> tokens = lex_host(glsl, Language::c);
    Clues clues;
    int depth = 0;
    for (Tokens rest = tokens; !rest.empty(); rest = rest.subspan(1)) {
        const HostToken& token = rest[0];
        if (token == "(" || token == "{") ++depth;
        if (token == ")" || token == "}") depth = std::max(depth - 1, 0);
        if (token.kind != HostToken::Kind::word) continue;
        clues.words.emplace(token.text);
        if (starts_main(rest)) clues.mains.push_back(token.text.data() - glsl.data());
        if (depth == 0 && (token == "in" || token == "varying")) add_inputs(rest.subspan(1), clues.inputs);
    }
    clues.stage = stage_by_words(clues.words);
    const auto uses = [&](const char* word) { return clues.words.contains(word); };
    clues.is_glsl = contains(glsl, ";") && (clues.stage != StageKind::unknown || contains(glsl, "#version") ||
                                            std::ranges::any_of(std::array{"vec2", "vec3", "vec4"}, uses));
    return clues;
}

std::vector<std::string_view> name_words(std::string_view name) {
    std::vector<std::string_view> words;
    const auto at = [&](std::size_t i) { return i < name.size() ? letter(name[i]) : Letter::none; };
    for (std::size_t start = 0, end = 1; start < name.size(); ++end) {
        const bool capital = at(end - 1) == Letter::upper && at(end) == Letter::lower;
        const bool ends_acronym = at(end) == Letter::upper && at(end + 1) == Letter::lower;
        if (at(start) != Letter::none && (capital || (at(end) == at(end - 1) && !ends_acronym))) continue;
        if (at(start) != Letter::none) words.push_back(name.substr(start, end - start));
        start = end;
    }
    return words;
}

StageKind stage_of_word(std::string_view word) {
    if (is_among(word, "vertex vert vtx vs vsh vp vshader vertshader vertexshader")) return StageKind::vertex;
    if (is_among(word, "geometry geom geo gs gsh gshader geometryshader")) return StageKind::geometry;
    if (is_among(word, "fragment frag fs fsh fp pixel ps fshader fragshader fragmentshader"))
        return StageKind::fragment;
    if (is_among(word, "tesc tcs hull")) return StageKind::tess_control;
    if (is_among(word, "tese tes domain")) return StageKind::tess_evaluation;
    const bool is_other = is_among(word, "tess tessellation compute comp");
    return is_other ? StageKind::other : StageKind::unknown;
}

StageKind stage_of_name(std::string_view name) {
    StageKind stage = StageKind::unknown;
    for (const std::string_view word : name_words(name))
        if (const StageKind named = stage_of_name_word(word); named != StageKind::unknown) stage = named;
    return stage;
}

std::string bare_name(std::string_view name, StageKind stage) {
    std::vector<std::string_view> words = name_words(name);
    const auto is_stage = [&](std::string_view word) { return stage_of_name_word(word) == stage; };
    if (const auto last = std::find_if(words.rbegin(), words.rend(), is_stage); last != words.rend())
        words.erase(last.base() - 1);
    if (stage == StageKind::tess_control || stage == StageKind::tess_evaluation)
        std::erase_if(words, [](std::string_view word) {
            return is_among(word, "tess tessellation control ctrl evaluation eval");
        });
    std::erase_if(words,
                  [](std::string_view word) { return is_among(word, "shader source src code text string str glsl"); });
    return join(words, "-");
}

std::string_view stage_word(StageKind stage) {
    constexpr std::array words{
        "shader", "vertex", "geometry", "fragment", "tessellation control", "tessellation evaluation", "shader"};
    return words.at(static_cast<std::size_t>(stage));
}

} // namespace shadelab::extract
