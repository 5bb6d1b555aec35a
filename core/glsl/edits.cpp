#include "core/glsl/edits.hpp"

#include <algorithm>

namespace shadelab {

void Edits::wrap(const Node& node, const std::string& opening, const std::string& closing) {
    before(node.first, opening);
    if (node.first < node.end) return after(node.end - 1, closing);
    edits_[node.first].before.insert(opening.size() + 1, closing + ' ');
}

void Edits::replace(std::size_t first, std::size_t end, const std::string& glsl) {
    for (std::size_t i = first; i < end; ++i) {
        Edit& edit = edits_[i];
        edit = {i == first ? edit.before : "", i + 1 == end ? edit.after : "", i == first ? glsl : ""};
    }
}

std::string Edits::text(std::size_t first, std::size_t end) const {
    std::string text;
    for (std::size_t i = first; i < end; ++i) {
        const auto found = edits_.find(i);
        const Edit& edit = found == edits_.end() ? Edit() : found->second;
        text += (i == first ? "" : ' ' + edit.before) + edit.instead.value_or(tokens_[i].text);
        if (i + 1 < end) text += edit.after;
    }
    return text;
}

Tokens Edits::result() const {
    Tokens result = generate(head_);
    auto edit = edits_.begin();
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
        const Token& token = tokens_[i];
        if (edit == edits_.end() || edit->first != i) {
            result.push_back(token);
            continue;
        }
        const auto& [before, after, instead] = edit++->second;
        std::ranges::move(
            generate(std::string(before).append(instead.value_or(token.text)).append(after), token.origin),
            std::back_inserter(result));
    }
    std::ranges::move(generate(tail_), std::back_inserter(result));
    return result;
}

} // namespace shadelab
