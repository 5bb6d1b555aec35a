#include "core/extract/sections.hpp"

#include "core/base/problem.hpp"
#include "core/base/strings.hpp"
#include "core/extract/host_tokens.hpp"

#include <algorithm>

namespace shadelab::extract {
namespace {

constexpr std::size_t longest_marker = 120;

/// The stage that a label names, if its other words say nothing more: "VERTEX_SHADER", but not "VERTEX_COLORS".
StageKind stage_of_label(std::string_view label) {
    StageKind stage = StageKind::unknown;
    for (const std::string_view word : name_words(label)) {
        const StageKind named = stage_of_word(word);
        if (named != StageKind::unknown)
            stage = named;
        else if (!is_among(word,
                           "shader shadertype type stage pragma program section begin start source code glsl gl is "
                           "build compile compiling control evaluation eval region"))
            return StageKind::unknown;
        if (stage == StageKind::other && is_among(word, "control")) stage = StageKind::tess_control;
        if (stage == StageKind::other && is_among(word, "evaluation eval")) stage = StageKind::tess_evaluation;
    }
    return stage;
}

struct Marker {
    std::size_t line_start = 0, line_end = 0;
    StageKind stage = StageKind::unknown; ///< Unknown where a section ends, or one of shared code begins.
    std::string_view name;
    bool is_comment = false;
};

std::optional<Marker> read_marker(std::string_view line) {
    line = trim(line);
    if (line.starts_with('#')) line = trim(line.substr(0, line.find("//")));
    if (line.empty() || line.size() > longest_marker || contains(line, ";") || is_word_character(line[0])) return {};
    const bool is_comment = line.starts_with("//") || (line.starts_with("/*") && line.ends_with("*/"));
    if (!is_comment && !contains("#@[<%$!", line.substr(0, 1)) && !is_among(line.substr(0, 2), "-- == ::"))
        return std::nullopt;
    if (const StageKind stage = stage_of_label(line); stage != StageKind::unknown)
        return Marker{.stage = stage, .is_comment = is_comment};
    if (line.starts_with("-- ")) return Marker{.stage = stage_of_name(line), .name = trim(line.substr(3))};
    const std::vector<std::string_view> words = name_words(line);
    if (is_comment || words.empty()) return std::nullopt;
    if ((line[0] == '@' || line[0] == '#') && stage_of_word(words[0]) != StageKind::unknown)
        return Marker{.stage = stage_of_word(words[0]), .name = line.substr(1)};
    const bool ends =
        is_among(words[0], "end endshader endblock blockend endsection endregion endstage endvertex endfragment") ||
        (words.size() == 2 && is_among(words[1], "end common shared"));
    return ends && !is_among(words[0], "define undef ifdef ifndef if") ? std::optional(Marker()) : std::nullopt;
}

/// Such as "#=======", which belongs to the marker below it.
bool is_rule(std::string_view line) {
    return line.starts_with('#') && std::ranges::none_of(line, is_word_character);
}

/// 1 for a bracket that opens, and -1 for one that closes.
int nesting_of(const HostToken& token) {
    return is_among(token.text, "( [ {") ? 1 : is_among(token.text, ") ] }") ? -1 : 0;
}

bool leaves_bracket_open(std::string_view text) {
    int depth = 0;
    for (const HostToken& token : lex_host(text, Language::c))
        depth += nesting_of(token);
    return depth > 0;
}

/// The end of the line of the last declaration before the host's own bracket closes, as in "Vertex [ ... ]".
std::optional<std::size_t> end_of_wrapping(std::string_view shader) {
    int depth = 0;
    std::size_t end = 0;
    for (const HostToken& token : lex_host(shader, Language::c)) {
        const std::size_t at = token.text.data() - shader.data();
        depth += nesting_of(token);
        if (depth < 0) return std::min(end, at);
        if (depth == 0 && is_among(token.text, "} ; endif")) end = std::min(shader.find('\n', at), shader.size()) + 1;
    }
    return std::nullopt;
}

/// Such as "#TYPE V".
bool is_hosts_directive(std::string_view line) {
    const std::vector<std::string_view> words = name_words(line);
    return trim(line).starts_with('#') && !words.empty() &&
           !is_among(words[0],
                     "define undef if ifdef ifndef else elif endif error pragma extension version line include");
}

/// Whole shaders that follow each other, each with its #version and its main().
std::vector<Marker> find_versions(std::string_view text) {
    std::vector<Marker> markers;
    std::string_view above;
    for (const std::string_view line : split(text, '\n')) {
        if (const std::size_t start = line.data() - text.data(); trim(line).starts_with("#version"))
            markers.push_back({is_hosts_directive(above) ? above.data() - text.data() : start, start});
        if (!trim(line).empty()) above = line;
    }
    if (markers.size() < 2) return {};
    const bool is_wrapped = leaves_bracket_open(text.substr(0, markers[0].line_start));
    std::vector<Marker> with_ends;
    for (std::size_t i = 0; i < markers.size(); ++i) {
        const std::size_t start = markers[i].line_end;
        const std::size_t end = i + 1 < markers.size() ? markers[i + 1].line_start : text.size();
        const Clues clues = read_clues(text.substr(start, end - start));
        if (clues.mains.size() != 1) return {};
        markers[i].stage = clues.stage == StageKind::unknown ? StageKind::fragment : clues.stage;
        with_ends.push_back(markers[i]);
        if (!is_wrapped) continue;
        if (const std::optional<std::size_t> length = end_of_wrapping(text.substr(start, end - start)))
            with_ends.push_back({start + *length, end});
    }
    return markers.front().stage == markers.back().stage ? std::vector<Marker>() : with_ends;
}

/// Comments divide a text only if nothing else does, and only after a main().
std::vector<Marker> find_markers(std::string_view text, const std::vector<std::size_t>& mains) {
    std::vector<Marker> markers;
    std::vector<Marker> comments;
    std::string_view above;
    for (const std::string_view line : split(text, '\n')) {
        const std::string_view first = is_rule(above) ? above : line;
        above = line;
        std::optional<Marker> marker = read_marker(line);
        if (!marker) continue;
        marker->line_start = first.data() - text.data();
        marker->line_end = std::min<std::size_t>(line.data() - text.data() + line.size() + 1, text.size());
        const auto main = std::ranges::upper_bound(mains, comments.empty() ? 0 : comments.back().line_start);
        if (!marker->is_comment)
            markers.push_back(*marker);
        else if (comments.empty() || (main != mains.end() && *main < marker->line_start))
            comments.push_back(*marker);
    }
    const auto names_stage = [](const Marker& marker) { return marker.stage != StageKind::unknown; };
    // A line of a block comment can look like a marker, but not one that the text begins with.
    const bool begins_so =
        !markers.empty() && trim(text.substr(0, markers[0].line_start)).empty() && !trim(text).starts_with("#pragma");
    if (std::ranges::any_of(markers, names_stage) && (mains.size() > 1 || begins_so)) return markers;
    if (mains.size() < 2 || contains(text, "#if 0")) return {};
    const bool is_divided =
        comments.size() > 1 && comments[0].stage != comments[1].stage && mains.back() > comments[1].line_start;
    return is_divided ? comments : find_versions(text);
}

} // namespace

std::vector<Piece> marked_sections(const Piece& whole, const std::string& file, std::size_t& budget) {
    const std::string_view text = whole.traced.text;
    const std::vector<Marker> markers = find_markers(text, read_clues(text).mains);
    std::vector<Piece> sections;
    TracedText shared;
    const auto share = [&](std::size_t start, std::size_t end) {
        const std::string_view part = text.substr(start, end - start);
        const bool is_code = contains(part, "#version") || contains(part, "#define") || contains(part, "#include") ||
                             contains(part, ";");
        if (is_code && !lex_host(part, Language::c).empty()) shared.append(whole.traced, start, end - start);
    };
    if (!markers.empty()) share(0, markers[0].line_start);
    for (std::size_t i = 0; i < markers.size(); ++i) {
        const std::size_t start = markers[i].line_end;
        const std::size_t end = i + 1 < markers.size() ? markers[i + 1].line_start : text.size();
        if (markers[i].stage == StageKind::unknown) {
            if (!contains(text.substr(start, end - start), "main")) share(start, end);
            continue;
        }
        if (shared.text.size() > budget)
            throw InputError(file, "its sections pass the limit of 4 MiB with the code that they share");
        budget -= shared.text.size();
        Piece& section = sections.emplace_back(Piece{shared, std::string(markers[i].name), markers[i].stage});
        if (section.name.empty() && !whole.name.empty())
            section.name = whole.name + '-' + std::string(stage_word(section.declared));
        section.start = whole.traced.from[markers[i].line_start];
        section.traced.append(whole.traced, start, end - start);
        if (whole.own_text) section.own_text = whole.own_text->substr(start, end - start);
    }
    return sections;
}

std::map<StageKind, std::set<std::string>> stage_macros(std::string_view glsl) {
    if (!contains(glsl, "if") || !contains(glsl, "#")) return {};
    const std::vector<HostToken> tokens = lex_host(glsl, Language::c);
    std::map<StageKind, std::set<std::string>> macros;
    std::size_t last_test = 0;
    std::string_view directive;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].starts_line) directive = tokens[i] == "#" && i + 1 < tokens.size() ? tokens[i + 1].text : "";
        const bool tests = directive.starts_with("if") || directive == "elif";
        const bool defines = directive == "define" && i > 0 && tokens[i - 1] == "define";
        const StageKind stage = tests || defines ? stage_of_label(tokens[i].text) : StageKind::unknown;
        if (stage == StageKind::unknown) continue;
        if (defines) return {}; // The text makes its own choice.
        macros[stage].emplace(tokens[i].text);
        last_test = tokens[i].text.data() - glsl.data();
    }
    if (macros.empty()) return {};
    const Clues clues = read_clues(glsl);
    const bool branches_in_main = clues.mains.size() == 1 && clues.mains[0] < last_test && macros.size() > 1;
    const bool includes_each = clues.mains.empty() && macros.size() > 1 && contains(glsl, "#include");
    if (!includes_each && (!clues.words.contains("gl_Position") || (clues.mains.size() < 2 && !branches_in_main)))
        return {};
    // One of the two may be the #else of the other.
    macros.try_emplace(StageKind::vertex);
    macros.try_emplace(StageKind::fragment);
    return macros;
}

} // namespace shadelab::extract
