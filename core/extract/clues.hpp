#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What a text or a name gives away about a shader, before anything is compiled.

namespace shadelab::extract {

/// `other` is compute, which the lab does not run, or a name that says no more than "tessellation".
enum class StageKind { unknown, vertex, geometry, fragment, tess_control, tess_evaluation, other };

struct Clues {
    std::vector<std::size_t> mains;       ///< Where each `main()` or `mainImage()` is defined.
    StageKind stage = StageKind::unknown; ///< If it uses what only one stage has.
    bool is_glsl = false;
    std::set<std::string, std::less<>> words;
    std::vector<std::string> inputs; ///< Its `in` and `varying` variables and blocks.
};

[[nodiscard]] Clues read_clues(std::string_view glsl);

/// "phong", "Vertex" and "2" of "phongVertex_2".
[[nodiscard]] std::vector<std::string_view> name_words(std::string_view name);
/// The stage that a word such as "frag" or "VS" names.
[[nodiscard]] StageKind stage_of_word(std::string_view word);
/// By the last word that names one.
[[nodiscard]] StageKind stage_of_name(std::string_view name);
/// What is left of a shader's name without its stage and words such as "source": "phong" of "phongVertexShader".
[[nodiscard]] std::string bare_name(std::string_view name, StageKind stage);

/// Such as "vertex" or "tessellation control"; else "shader".
[[nodiscard]] std::string_view stage_word(StageKind stage);

/// Whether `word`, in any letter case, is in a list with spaces between its words.
[[nodiscard]] bool is_among(std::string_view word, std::string_view list);

} // namespace shadelab::extract
