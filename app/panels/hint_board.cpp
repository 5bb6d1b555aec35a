#include "app/panels/hint_board.hpp"

#include <algorithm>

namespace shadelab {
namespace {

constexpr std::size_t most_dismissed = 500;

/// The tokens of the statement at a place, so that neither layout nor comments count. Empty if there is none.
std::string statement_at(const Problem& place, const ShaderText& stage) {
    const Tokens& tokens = stage.tokens;
    const auto is_on_line = [&](const Token& token) {
        const Origin& at = token.origin;
        return at.file >= 0 && at.line == place.line && stage.files[at.file].id == place.file;
    };
    auto at = std::ranges::find_if(
        tokens, [&](const Token& token) { return is_on_line(token) && token.origin.column >= place.column; });
    if (at == tokens.end()) at = std::ranges::find_if(tokens, is_on_line);
    if (at == tokens.end()) return {};

    const auto ends_statement = [](const Token& token) { return is_one_of(token.text, {";", "{", "}"}); };
    std::string text;
    auto token = std::find_if(std::make_reverse_iterator(at), tokens.rend(), ends_statement).base();
    for (; token != tokens.end() && !ends_statement(*token); ++token)
        text += token->text + ' ';
    return text;
}

HintKey key_of(const Hint& hint, const ViewResult& view) {
    for (const ShaderText& stage : view.examined->as_written().glsl.stages)
        if (std::string text = statement_at(hint.place, stage); !text.empty())
            return {hint.code, hint.place.file, std::move(text)};
    return {hint.code, hint.place.file, ""};
}

} // namespace

std::vector<Hint> HintBoard::update(const RenderResult& result) {
    std::vector<HintKey> known;
    for (const Posted& view : views_)
        for (const PostedHint& posted : view.hints)
            known.push_back(posted.key);

    std::vector<Hint> fresh;
    views_.resize(result.views.size());
    for (std::size_t i = 0; i < views_.size(); ++i) {
        const ViewResult& view = result.views[i];
        Posted& posted = views_[i];
        posted.stale = view.stale || !view.examined;
        if (posted.stale) continue;
        posted.hints.clear();
        for (const Hint& hint : view.hints) {
            const HintKey key = key_of(hint, view);
            if (std::ranges::count(known, key) == 0 && !is_dismissed(key)) fresh.push_back(hint);
            known.push_back(key);
            posted.hints.push_back({hint, key});
        }
        std::stable_partition(posted.hints.begin(), posted.hints.end(),
                              [](const PostedHint& each) { return is_urgent(each.hint); });
    }
    return fresh;
}

std::vector<PostedHint> HintBoard::of_view(std::size_t view) const {
    if (view >= views_.size() || views_[view].stale) return {};
    std::vector<PostedHint> hints = views_[view].hints;
    std::erase_if(hints, [&](const PostedHint& posted) { return is_dismissed(posted.key); });
    return hints;
}

Problems HintBoard::places() const {
    Problems places;
    for (std::size_t view = 0; view < views_.size(); ++view)
        for (const PostedHint& posted : of_view(view))
            merge(places, {posted.hint.place});
    return places;
}

void HintBoard::dismiss(const HintKey& key) {
    if (dismissed_.size() >= most_dismissed) dismissed_.erase(dismissed_.begin());
    dismissed_.push_back(key);
}

bool HintBoard::hides_any() const {
    return std::ranges::any_of(dismissed_, [&](const HintKey& key) { return is_posted(key); });
}

void HintBoard::restore() {
    std::erase_if(dismissed_, [&](const HintKey& key) { return is_posted(key); });
}

bool HintBoard::is_dismissed(const HintKey& key) const {
    return std::ranges::count(dismissed_, key) > 0;
}

bool HintBoard::is_posted(const HintKey& key) const {
    return std::ranges::any_of(
        views_, [&](const Posted& view) { return std::ranges::count(view.hints, key, &PostedHint::key) > 0; });
}

} // namespace shadelab
