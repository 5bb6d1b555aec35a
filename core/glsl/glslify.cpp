#include "core/glsl/glslify.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/edits.hpp"

namespace shadelab {

GlslifyPragma parse_glslify(std::span<const Token> tokens) {
    std::string text;
    for (const Token& token : tokens)
        text += token.text;
    std::erase_if(text, [](char c) { return c == '"' || c == '\''; });
    const std::size_t open = text.find('(');
    const std::size_t close = text.rfind(')');
    if (!text.starts_with("glslify:") || close == std::string::npos || close <= open + 1 || open == std::string::npos)
        throw PreprocessError{tokens[0].origin, "expected a line such as #pragma glslify: noise = require(./noise)"};
    const std::vector<std::string_view> items = split(std::string_view(text).substr(open + 1, close - open - 1), ',');
    if (text_at(tokens, 2) == "export") return {std::string(items[0])};
    GlslifyPragma pragma{text_at(tokens, 3) == "=" ? tokens[2].text : "", std::string(items[0])};
    for (const std::string_view item : items)
        if (const std::vector<std::string_view> sides = split(item, '='); sides.size() == 2)
            pragma.mappings.emplace(sides[0], sides[1]);
    return pragma;
}

std::string find_module(const ShaderStore& store, const std::string& module, const std::string& from) {
    constexpr int folders_up = 8;
    std::string folder = module.starts_with('.') ? "" : "node_modules/";
    for (int up = 0; up < (folder.empty() ? 1 : folders_up); ++up, folder.insert(0, folder.empty() ? "" : "../"))
        for (const char* ending : {".glsl", "/index.glsl", ""})
            if (std::string name = folder + module + ending; find_shader(store, name, from)) return name;
    return module;
}

Tokens enclose_module(std::span<const Token> tokens, const GlslifyPragma& pragma, const std::string& exported,
                      int number) {
    const std::shared_ptr<const SyntaxTree> tree = parse(tokens);
    Edits edits(tokens);
    rename(*tree, edits, [&](const Declaration& each) {
        if (each.owner != nullptr || each.is_block() || (each.is_global && !is_one_of(each.storage, {"", "const"})))
            return std::string();
        return each.name == exported ? pragma.name : each.name + "_module" + std::to_string(number);
    });
    for (const Node& node : tree->nodes)
        if (const auto outer = pragma.mappings.find(node.text);
            outer != pragma.mappings.end() && node.declared == nullptr && node.kind != Node::Kind::member)
            edits.replace(node.at, outer->second);
    return edits.result();
}

} // namespace shadelab
