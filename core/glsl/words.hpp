#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// A name, or a path such as "lights[0].color", read as the words of vocabulary.txt, whatever its case style or
/// language.
class Words {
public:
    Words() = default;
    explicit Words(std::string_view name);

    /// Whether a word has this meaning.
    [[nodiscard]] bool has(std::string_view meaning) const { return place_of(meaning).has_value(); }
    [[nodiscard]] bool has_any(std::initializer_list<std::string_view> meanings) const;

    /// Whether every word is filler or has one of these meanings.
    [[nodiscard]] bool has_only(std::initializer_list<std::string_view> meanings) const;

    /// Whether the vocabulary makes nothing of the name.
    [[nodiscard]] bool says_nothing() const;

    /// The index of the first word with this meaning.
    [[nodiscard]] std::optional<std::size_t> place_of(std::string_view meaning) const;

    /// The words from `first` up to `end`.
    [[nodiscard]] Words slice(std::size_t first, std::size_t end = std::string::npos) const;

    /// The last word made of these letters alone, such as "mvp"; empty if there is none.
    [[nodiscard]] std::string_view initials(std::string_view letters) const;

    /// The 2 of "light2Position".
    [[nodiscard]] std::optional<int> number() const;

    /// What tells this one from its like: the "key" of "keyLightPosition". Empty if the vocabulary knows every word.
    [[nodiscard]] std::string label() const;

    Words& operator+=(const Words& more);

private:
    struct Word {
        std::string text;
        const std::vector<std::string_view>* meanings = nullptr;

        [[nodiscard]] bool means(std::string_view meaning) const;
        [[nodiscard]] bool is_filler() const;
    };

    void add(const std::string& text);

    std::vector<Word> words_;
};

/// In the order in which a vertex passes through them.
enum class Space { model, world, view, clip };

/// The space that a name such as "position_worldspace" or "ecNormal" states.
[[nodiscard]] std::optional<Space> stated_space(const Words& words);

} // namespace shadelab
