#include "core/extract/scripts.hpp"

#include "core/base/strings.hpp"
#include "core/extract/literals.hpp"

#include <algorithm>
#include <iterator>

namespace shadelab::extract {
namespace {

std::string_view attribute(std::string_view tag, std::string_view name) {
    const std::string lower = to_lower(tag);
    for (std::size_t at = lower.find(name); at != std::string::npos; at = lower.find(name, at + 1)) {
        std::string_view rest = trim(tag.substr(at + name.size()));
        if (at == 0 || lower[at - 1] > ' ' || !rest.starts_with('=')) continue;
        rest = trim(rest.substr(1));
        const bool quoted = rest.starts_with('"') || rest.starts_with('\'');
        return quoted ? rest.substr(1, rest.find(rest[0], 1) - 1) : rest.substr(0, rest.find_first_of(" \t\n"));
    }
    return {};
}

} // namespace

std::vector<Piece> script_pieces(std::string_view html) {
    const std::string lower = to_lower(html);
    const auto find = [&](std::string_view part, std::size_t from) {
        return std::min(lower.find(part, from), lower.size());
    };
    std::vector<Piece> pieces;
    std::size_t budget = most_pasted_bytes;
    for (std::size_t at = find("<", 0); at < html.size(); at = find("<", at + 1)) {
        if (lower.compare(at, 4, "<!--") == 0) at = find("-->", at);
        if (lower.compare(at, 7, "<script") != 0) continue;
        const std::size_t start = std::min(find(">", at) + 1, html.size());
        const std::string_view tag = html.substr(at, start - 1 - at);
        at = find("</script", start);
        const std::string_view body = html.substr(start, at - start);

        if (read_clues(body).mains.empty() && !contains(to_lower(attribute(tag, "type")), "shader")) {
            std::ranges::move(literal_pieces(body, Language::javascript, budget), std::back_inserter(pieces));
            continue;
        }
        Piece& piece = pieces.emplace_back(verbatim_piece(body));
        piece.start = tag.data();
        piece.name = attribute(tag, "id");
        piece.declared = stage_of_name(attribute(tag, "type"));
    }
    return pieces;
}

} // namespace shadelab::extract
