#include "core/rewrite/changes.hpp"

#include "core/base/strings.hpp"
#include "core/rewrite/listing.hpp"
#include "core/text/difference.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

constexpr int context_lines = 3;

std::vector<DiffLine> diff_lines(std::string_view before, std::string_view after) {
    const std::vector<std::string_view> a = split(before, '\n');
    const std::vector<std::string_view> b = split(after, '\n');
    std::vector<DiffLine> lines;
    const auto add = [&](DiffLine::Kind kind, const std::vector<std::string_view>& from, int first, int end) {
        for (int i = first; i < end; ++i)
            lines.push_back({kind, std::string(from[i])});
    };
    int shown = 0;
    for (const Hunk& hunk : line_difference(before, after)) {
        const int trailing = std::min(lines.empty() ? 0 : shown + context_lines, hunk.a_begin);
        const int leading = std::max(trailing, hunk.a_begin - context_lines);
        add(DiffLine::Kind::same, a, shown, trailing);
        if (leading > trailing) lines.push_back({DiffLine::Kind::gap});
        add(DiffLine::Kind::same, a, leading, hunk.a_begin);
        add(DiffLine::Kind::removed, a, hunk.a_begin, hunk.a_end);
        add(DiffLine::Kind::added, b, hunk.b_begin, hunk.b_end);
        shown = hunk.a_end;
    }
    if (!lines.empty())
        add(DiffLine::Kind::same, a, shown, std::min(shown + context_lines, static_cast<int>(a.size()) - 1));
    return lines;
}

} // namespace

std::string_view mark_of(DiffLine::Kind kind) {
    return std::array{"  ", "- ", "+ ", "..."}.at(static_cast<std::size_t>(kind));
}

std::vector<StageChange> changes_between(const GlslProgram& written, const GlslProgram& rewritten) {
    std::vector<StageChange> changes;
    for (std::size_t i = 0; i < std::min(written.stages.size(), rewritten.stages.size()); ++i) {
        const ShaderText& stage = written.stages[i];
        StageChange change{stage.stage, stage.files.front().id,
                           diff_lines(listing_of(stage), listing_of(rewritten.stages[i]))};
        if (!change.lines.empty()) changes.push_back(std::move(change));
    }
    return changes;
}

std::string to_string(std::span<const StageChange> changes) {
    std::string text;
    for (const StageChange& change : changes) {
        text += "=== " + change.file + '\n';
        for (const DiffLine& line : change.lines)
            text += std::string(mark_of(line.kind)) + line.text + '\n';
    }
    return text;
}

} // namespace shadelab
