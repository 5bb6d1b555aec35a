#include "core/text/difference.hpp"

#include "core/base/strings.hpp"
#include "core/text/line.hpp"

#include <algorithm>

namespace shadelab {
namespace {

constexpr int max_changed_lines = 600;

using Lines = std::vector<std::string_view>;

/// Lines with their line ends, and then an empty one at the end of the text.
Lines whole_lines(std::string_view text) {
    Lines lines = split(text, '\n');
    for (std::size_t i = 0; i + 1 < lines.size(); ++i)
        lines[i] = {lines[i].data(), lines[i].size() + 1};
    lines.push_back(text.substr(text.size()));
    return lines;
}

/// reach[d][k + d] is how far into the first text d edits get along diagonal k.
using Reach = std::vector<std::vector<int>>;

/// The diagonal from which the best path of d edits steps onto diagonal k.
int previous_diagonal(const Reach& reach, int d, int k) {
    const auto reached = [&](int diagonal) { return reach[d - 1][diagonal + d - 1]; };
    return k == -d || (k != d && reached(k - 1) < reached(k + 1)) ? k + 1 : k - 1;
}

std::vector<Hunk> trace_back(const Reach& reach, int k) {
    std::vector<Hunk> hunks;
    for (auto d = static_cast<int>(reach.size()) - 1; d > 0; --d) {
        const int from = previous_diagonal(reach, d, k);
        const int x = reach[d - 1][from + d - 1];
        const int next_x = from < k ? x + 1 : x;
        if (hunks.empty() || hunks.back().a_begin != next_x) hunks.push_back({0, next_x, 0, next_x - k});
        hunks.back().a_begin = x;
        hunks.back().b_begin = x - from;
        k = from;
    }
    std::ranges::reverse(hunks);
    return hunks;
}

/// Myers, "An O(ND) Difference Algorithm and Its Variations", 1986.
std::vector<Hunk> changed_lines(const Lines& a, const Lines& b) {
    const auto n = static_cast<int>(a.size()) - 1;
    const auto m = static_cast<int>(b.size()) - 1;
    Reach reach;
    for (int d = 0; d <= max_changed_lines; ++d) {
        reach.emplace_back(2 * d + 1);
        for (int k = -d; k <= d; k += 2) {
            int x = 0;
            if (d > 0) {
                const int from = previous_diagonal(reach, d, k);
                x = reach[d - 1][from + d - 1] + (from < k ? 1 : 0);
            }
            while (x < n && x - k < m && a[x] == b[x - k])
                ++x;
            reach[d][k + d] = x;
            if (x == n && x - k == m) return trace_back(reach, k);
        }
    }
    return {{0, n, 0, m}};
}

/// Leaves out what `from`, which starts at `at`, and `to` share at either end.
TextReplacement trimmed(TextPosition at, std::string_view from, std::string_view to) {
    const auto splits = [](std::string_view text, std::size_t i) {
        return i < text.size() && is_continuation_byte(text[i]);
    };
    auto head = static_cast<std::size_t>(std::ranges::mismatch(from, to).in1 - from.begin());
    while (head > 0 && (splits(from, head) || splits(to, head)))
        --head;
    at = end_of(at, from.substr(0, head));
    from.remove_prefix(head);
    to.remove_prefix(head);

    auto tail = static_cast<std::size_t>(std::mismatch(from.rbegin(), from.rend(), to.rbegin(), to.rend()).first -
                                         from.rbegin());
    while (splits(from, from.size() - tail))
        --tail;
    from.remove_suffix(tail);
    to.remove_suffix(tail);
    return {{at, end_of(at, from)}, std::string(to)};
}

} // namespace

std::vector<Hunk> line_difference(std::string_view before, std::string_view after) {
    return changed_lines(whole_lines(before), whole_lines(after));
}

std::vector<TextReplacement> text_difference(std::string_view before, std::string_view after) {
    const Lines a = whole_lines(before);
    const Lines b = whole_lines(after);
    std::vector<TextReplacement> replacements;
    for (const Hunk& hunk : changed_lines(a, b))
        replacements.push_back(trimmed({hunk.a_begin, 0}, {a[hunk.a_begin].data(), a[hunk.a_end].data()},
                                       {b[hunk.b_begin].data(), b[hunk.b_end].data()}));
    return replacements;
}

} // namespace shadelab
