#pragma once

#include "core/extract/host_tokens.hpp"

#include <initializer_list>

namespace shadelab::extract {

/// A host program's tokens, with the little of its syntax that strings depend on. An index past either end gives an
/// empty token.
class HostCode {
public:
    HostCode(std::string_view text, Language language);

    [[nodiscard]] Language language() const { return language_; }
    [[nodiscard]] std::size_t size() const { return tokens_.size(); }
    [[nodiscard]] const HostToken& operator[](std::size_t at) const { return at < size() ? tokens_[at] : none_; }
    [[nodiscard]] bool reads(std::size_t at, std::initializer_list<std::string_view> texts) const;
    /// From the start of one token to the end of another.
    [[nodiscard]] std::string_view source(std::size_t first, std::size_t last) const;

    /// The bracket that closes the one at `at`. For any other token, `at` itself.
    [[nodiscard]] std::size_t closer(std::size_t at) const { return at < size() ? closers_[at] : at; }
    /// How many brackets are open at a token.
    [[nodiscard]] int depth(std::size_t at) const { return at < size() ? depths_[at] : 0; }
    /// The token after the operand that starts at `at`, such as `f(x).y`.
    [[nodiscard]] std::size_t end_of_operand(std::size_t at) const;
    /// The white space that the token's line starts with.
    [[nodiscard]] std::string_view indent(std::size_t at) const;

    struct Target {
        std::string_view name;
        bool gets_value = false; ///< It is a variable or macro, and no call changes the value on its way there.
    };
    /// What the expression that starts at `at` is assigned to, or is the key for.
    [[nodiscard]] Target target(std::size_t at) const;

private:
    std::string_view text_;
    Language language_;
    std::vector<HostToken> tokens_;
    std::vector<std::size_t> closers_;
    std::vector<int> depths_;
    HostToken none_;
};

} // namespace shadelab::extract
