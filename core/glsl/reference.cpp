#include "core/glsl/reference.hpp"

#include "core/base/embedded.hpp"
#include "core/base/strings.hpp"

#include <algorithm>
#include <vector>

namespace shadelab {
namespace {

BuiltInKind kind_of_section(std::string_view heading) {
    if (heading == "[keywords]") return BuiltInKind::keyword;
    if (heading == "[types]") return BuiltInKind::type;
    return heading == "[functions]" ? BuiltInKind::function : BuiltInKind::variable;
}

/// The last word before any parameters or array size.
std::string_view name_in(std::string_view signature) {
    signature = signature.substr(0, signature.find_first_of("(["));
    return signature.substr(signature.rfind(' ') + 1);
}

std::vector<BuiltInSymbol> read_reference() {
    std::vector<BuiltInSymbol> symbols;
    BuiltInKind kind{};
    for (const std::string_view line : split(find_embedded("core/glsl/reference.txt").value(), '\n')) {
        if (line.starts_with('[')) kind = kind_of_section(line);
        const std::size_t bar = line.find('|');
        if (line.starts_with('#') || bar == std::string_view::npos) continue;
        for (const std::string_view piece : split(line.substr(0, bar), ';')) {
            const std::string signature(trim(piece));
            const std::string name(name_in(signature));
            if (!symbols.empty() && symbols.back().symbol.name == name)
                symbols.back().symbol.signature += '\n' + signature;
            else
                symbols.push_back({{name, signature, std::string(trim(line.substr(bar + 1)))}, kind});
        }
    }
    std::ranges::sort(symbols, {}, [](const BuiltInSymbol& entry) -> std::string_view { return entry.symbol.name; });
    return symbols;
}

} // namespace

std::span<const BuiltInSymbol> built_in_symbols() {
    static const std::vector<BuiltInSymbol> symbols = read_reference();
    return symbols;
}

const BuiltInSymbol* find_built_in_symbol(std::string_view name) {
    const std::span<const BuiltInSymbol> symbols = built_in_symbols();
    const auto found = std::ranges::lower_bound(
        symbols, name, {}, [](const BuiltInSymbol& entry) -> std::string_view { return entry.symbol.name; });
    return found != symbols.end() && found->symbol.name == name ? &*found : nullptr;
}

} // namespace shadelab
