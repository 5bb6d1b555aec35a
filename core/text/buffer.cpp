#include "core/text/buffer.hpp"

#include "core/base/strings.hpp"
#include "core/text/difference.hpp"
#include "core/text/line.hpp"

#include <algorithm>
#include <chrono>

namespace shadelab {
namespace {

bool is_plain(std::string_view line) {
    const bool ascii = std::ranges::all_of(line, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
    return ascii && line.find('\t') == std::string_view::npos;
}

} // namespace

TextBuffer::TextBuffer(std::string_view text)
    : identity_(std::hash<std::string_view>{}(text) ^ std::chrono::steady_clock::now().time_since_epoch().count()) {
    splice({}, text);
    changes_.clear();
}

std::string TextBuffer::text() const {
    return text({{}, end()});
}

std::string TextBuffer::text(TextRange range) const {
    std::string result;
    for (int index = range.begin.line; index <= range.end.line; ++index) {
        std::string_view part = line(index);
        if (index == range.end.line) part = part.substr(0, range.end.byte);
        if (index == range.begin.line) part.remove_prefix(range.begin.byte);
        result += part;
        if (index < range.end.line) result += '\n';
    }
    return result;
}

TextPosition TextBuffer::line_end(int index) const {
    return {index, length_of(line(index))};
}

TextPosition TextBuffer::clamp(TextPosition position) const {
    if (position.line < 0) return {};
    if (position.line >= line_count()) return end();
    const std::string_view text = line(position.line);
    if (position.byte >= length_of(text)) return line_end(position.line);
    return {position.line, previous_character(text, std::max(position.byte, 0) + 1)};
}

int TextBuffer::column_of(TextPosition position) const {
    if (lines_[position.line].plain) return position.byte;
    return column_after(line(position.line).substr(0, position.byte), 0);
}

TextPosition TextBuffer::at_column(int index, int column) const {
    const std::string_view text = line(index);
    if (lines_[index].plain) return {index, std::clamp(column, 0, length_of(text))};
    for (int byte = 0, reached = 0; byte < length_of(text); ++byte) {
        if (is_continuation_byte(text[byte])) continue;
        reached = column_after(text.substr(byte, next_character(text, byte) - byte), reached);
        if (reached > column) return {index, byte};
    }
    return line_end(index);
}

std::span<const TextChange> TextBuffer::changes_since(std::uint64_t revision) const {
    return std::span(changes_).subspan(std::min<std::size_t>(revision, changes_.size()));
}

void TextBuffer::apply(const TextEdit& edit, Selection& selection) {
    const std::uint64_t start = revision();
    const Selection before = selection;
    std::vector<Splice> splices;
    // From the last to the first, so that each range is still where it was.
    for (auto next = edit.replacements.rbegin(); next != edit.replacements.rend(); ++next) {
        std::string removed = text(next->range);
        if (removed == next->text) continue;
        splice(next->range, next->text);
        splices.push_back({next->range.begin, std::move(removed), next->text});
    }
    selection = edit.selection ? *edit.selection : carried_since(start, selection);
    if (splices.empty()) return;

    const bool joins = step_is_open_ && undo_.back().kind == edit.kind && undo_.back().after == before;
    if (!joins) undo_.push_back({.kind = edit.kind, .before = before});
    std::ranges::move(splices, std::back_inserter(undo_.back().splices));
    undo_.back().after = selection;
    step_is_open_ = edit.kind != EditKind::single;
    redo_.clear();
}

void TextBuffer::replace_all(std::string_view text) {
    const TextEdit edit{.replacements = text_difference(this->text(), text)};
    if (edit.replacements.empty()) return;
    Selection unused;
    apply(edit, unused);
    undo_.back().before = undo_.back().after = std::nullopt;
}

void TextBuffer::undo(Selection& selection) {
    if (undo_.empty()) return;
    const std::uint64_t start = revision();
    const Step& step = redo_.emplace_back(std::move(undo_.back()));
    undo_.pop_back();
    for (auto next = step.splices.rbegin(); next != step.splices.rend(); ++next)
        splice({next->at, end_of(next->at, next->inserted)}, next->removed);
    selection = step.before ? *step.before : carried_since(start, selection);
    close_undo_step();
}

void TextBuffer::redo(Selection& selection) {
    if (redo_.empty()) return;
    const std::uint64_t start = revision();
    const Step& step = undo_.emplace_back(std::move(redo_.back()));
    redo_.pop_back();
    for (const Splice& next : step.splices)
        splice({next.at, end_of(next.at, next.removed)}, next.inserted);
    selection = step.after ? *step.after : carried_since(start, selection);
}

void TextBuffer::splice(TextRange range, std::string_view text) {
    const TextPosition new_end = end_of(range.begin, text);
    std::string joined(line(range.begin.line).substr(0, range.begin.byte));
    joined.append(text).append(line(range.end.line).substr(range.end.byte));

    const auto second = lines_.begin() + range.begin.line + 1;
    if (new_end.line > range.end.line)
        lines_.insert(second, new_end.line - range.end.line, {});
    else
        lines_.erase(second, second + (range.end.line - new_end.line));

    int index = range.begin.line;
    for (const std::string_view piece : split(joined, '\n')) {
        lines_[index].text = piece;
        lines_[index++].plain = is_plain(piece);
    }
    update_comment_states(range.begin.line, new_end.line);
    changes_.push_back({range.begin, range.end, new_end});
}

/// Goes on past the changed lines only until a line starts as it did before.
void TextBuffer::update_comment_states(int first, int last) {
    for (int index = first; index + 1 < line_count(); ++index) {
        const bool open = comment_state_after(line(index), starts_in_comment(index)) == CommentState::block_comment;
        if (index >= last && open == starts_in_comment(index + 1)) return;
        lines_[index + 1].starts_in_comment = open;
    }
}

Selection TextBuffer::carried_since(std::uint64_t revision, Selection selection) const {
    for (const TextChange& change : changes_since(revision))
        selection = carried(selection, change);
    return {clamp(selection.anchor), clamp(selection.cursor)};
}

} // namespace shadelab
