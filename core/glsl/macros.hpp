#pragma once

#include "core/glsl/tokens.hpp"

#include <map>
#include <optional>
#include <set>

namespace shadelab {

/// A fault that the preprocessor finds, before it is given a file's name.
struct PreprocessError {
    Origin origin;
    std::string message;
};

/// The macros of one shader, with C's rules of expansion.
class Macros {
public:
    /// `tokens` is what follows "#define".
    void define(std::span<const Token> tokens);
    void define(const std::string& name, Tokens body);
    void undefine(const std::string& name) { macros_.erase(name); }
    [[nodiscard]] bool is_defined(const std::string& name);

    /// What a macro expands to takes the origin of the macro's use. Throws `PreprocessError`.
    [[nodiscard]] Tokens expand(Tokens tokens);

    /// The macros that were expanded or asked about.
    [[nodiscard]] const std::set<std::string>& consulted() const { return consulted_; }

private:
    struct Macro {
        std::optional<std::vector<std::string>> parameters;
        Tokens body;
    };
    struct Item;
    using Items = std::vector<Item>;

    Items rescan(Items items, int depth);
    std::vector<Items> take_arguments(Items& pending, const Token& use, std::size_t count);
    Items substitute(const Macro& macro, const std::vector<Items>& arguments, const Token& use, int depth);

    std::map<std::string, Macro> macros_;
    std::set<std::string> expanding_;
    std::set<std::string> consulted_;
    std::size_t produced_bytes_ = 0;
};

/// The truth of the expression after an #if, which stands at `origin`. As in C, an unknown name is 0.
/// Throws `PreprocessError`.
[[nodiscard]] bool evaluate_condition(std::span<const Token> tokens, Macros& macros, Origin origin);

} // namespace shadelab
