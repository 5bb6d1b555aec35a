#pragma once

#include "core/glsl/reference.hpp"
#include "core/text/buffer.hpp"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace shadelab {

/// What a GLSL text declares for other files to use: functions, globals, structs with their members, and macros.
/// The help of each is the comment beside it, or else the one above it. The text need not compile.
[[nodiscard]] std::vector<Symbol> declared_symbols(std::string_view text);

/// Every name that a buffer declares, locals too.
class SymbolIndex {
public:
    /// The symbols that are in scope on `line` from the innermost out, then the others, so the first of a name is the
    /// one that is meant. Valid until the next call.
    [[nodiscard]] std::vector<const Symbol*> around(const TextBuffer& buffer, int line);

    struct Entry {
        Symbol symbol;
        int first_line = 0, last_line = 0; ///< Of its scope, counted from 0.
        bool is_local = false;
    };

private:
    std::vector<Entry> entries_;
    std::optional<std::uint64_t> revision_;
    int line_ = 0, line_count_ = 0; ///< When the buffer was read.
};

} // namespace shadelab
