#include "app/panels/hint_card.hpp"

#include "core/files/display.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

/// A line at the foot of the view, as long as asked for if there is room.
Box cut_line(Box& frame, float width) {
    const float margin = scaled(6);
    const Box foot = cut_end(frame, Axis::y, ImGui::GetFrameHeight() + scaled(4) + margin);
    return {{foot.min.x + margin, foot.min.y},
            {std::min(foot.min.x + margin + width, foot.max.x - margin), foot.max.y - margin}};
}

/// The message stands beside the mesh where the view is wide enough for that.
float message_width(Box frame) {
    constexpr float mesh_share = 0.74F; // Of the view's height, with the default camera.
    const float beside = std::floor((frame.size().x - mesh_share * frame.size().y) / 2) - scaled(6);
    return beside >= scaled(300) ? std::min(beside, scaled(520)) : scaled(520);
}

/// What the lab saw: the message's first sentence.
std::string_view headline(const Hint& hint) {
    return std::string_view(hint.place.message).substr(0, hint.place.message.find(". "));
}

/// Down the left of the pane that fills `box`, where its padding would clip it.
void draw_edge(Box box) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(im(box.min), im(box.max));
    list.AddRectFilled(im(box.min), {box.min.x + scaled(2), box.max.y}, palette::accent);
    list.PopClipRect();
}

void paint_line(Box line) {
    ImGui::GetWindowDrawList()->AddRectFilled(im(line.min), im(line.max), palette::popup);
    draw_edge(line);
}

/// Takes the room for it off the end of `line`.
bool end_button(Box& line, std::string_view text, std::string_view help) {
    const float width = std::max(text_width(text) + scaled(12), ImGui::GetFrameHeight());
    ImGui::SetCursorScreenPos(im(cut_end(line, Axis::x, width + scaled(2)).min + glm::vec2(0, scaled(2))));
    return button(text, help, width);
}

void line_text(Box line, ImU32 color, std::string_view text) {
    draw_text({line.min.x + scaled(8), line.centre().y - ImGui::GetTextLineHeight() / 2}, color,
              fit_text(text, line.size().x - scaled(10)));
}

/// Returns whether it was clicked.
bool title(Box line, const Hint& hint, bool open, bool has_room) {
    ImGui::SetCursorScreenPos(im(line.min));
    const bool clicked = ImGui::InvisibleButton("title", im(glm::max(line.size(), 1.0F)));
    name_item(hint.code);
    tooltip(open ? "Folds this hint to one line." : "Opens this hint, and goes to its line in the editor.");
    const char* const lead = open ? "▼ Hint" : "▲ Hint";
    line_text(line, palette::accent, lead);
    cut_start(line, Axis::x, text_width(lead) + scaled(8));
    if (line.size().x > scaled(30))
        line_text(line, has_room && !open ? palette::text : palette::dim_text,
                  has_room && !open ? headline(hint) : hint.code);
    return clicked;
}

/// Above a line that is too short for it. The pointer goes through to the view.
void draw_wrapped_headline(Box line, const Hint& hint) {
    const std::string text(headline(hint));
    const glm::vec2 padding(scaled(8), scaled(3));
    const float width = line.size().x - 2 * padding.x;
    const float height = std::ceil(ImGui::CalcTextSize(text.c_str(), nullptr, false, width).y + padding.y);
    const Box box{{line.min.x, line.min.y - height}, {line.max.x, line.min.y}};
    paint_line(box);
    name_region("hint headline", im(box.min), im(box.max));
    ImGui::GetWindowDrawList()->AddText(nullptr, 0, im(box.min + padding), palette::text, text.c_str(), nullptr, width);
}

HintAction draw_message(Box line, float most_height, const Hint& hint) {
    const glm::vec2 padding = vec(ImGui::GetStyle().WindowPadding);
    const std::string& message = hint.place.message;
    const bool has_buttons = hint.place.line > 0 || !hint.lesson.empty();
    const float wanted = ImGui::CalcTextSize(message.c_str(), nullptr, false, line.size().x - 2 * padding.x).y +
                         2 * padding.y + (has_buttons ? ImGui::GetFrameHeightWithSpacing() : 0);
    const Box box{{line.min.x, line.min.y - std::ceil(std::min(wanted, most_height))}, {line.max.x, line.min.y}};
    const Pane pane("hint message", box, Pane::Kind::panel);
    draw_edge(box);
    paragraph(message);
    HintAction action = HintAction::none;
    if (hint.place.line > 0) {
        const NameScope scope("place");
        const std::string place = fmt::format("{}:{}", display_name(hint.place.file), hint.place.line);
        if (button(place, "Goes to this line in the editor.",
                   std::min(text_width(place) + scaled(12), box.size().x / 2)))
            action = HintAction::go_to_line;
        if (!hint.lesson.empty()) ImGui::SameLine();
    }
    if (!hint.lesson.empty() &&
        button("Open the lesson", "Opens the lesson that explains this, in place of this scene."))
        action = HintAction::open_lesson;
    return action;
}

} // namespace

HintCard::Event HintCard::draw(Box& frame, std::span<const PostedHint> hints) {
    index_ %= hints.size();
    const Hint& hint = hints[index_].hint;
    if (std::exchange(code_, hint.code) != hint.code) open_ = is_urgent(hint);
    Event event{.posted = hints[index_]};
    const float view_height = frame.size().y;
    const float narrow = message_width(frame);
    const float controls = text_width(hints.size() > 1 ? "▲ Hint Show me × 9/9" : "▲ Hint Show me ×") + scaled(76);
    const float wide = text_width(headline(hint)) + controls;
    Box line = cut_line(frame, std::max(narrow, wide));
    const bool has_room = line.size().x + 1 > wide;
    if (!open_ && !has_room) draw_wrapped_headline(line, hint);
    const Box below_message{line.min, {std::min(line.min.x + narrow, line.max.x), line.max.y}};
    // An urgent hint has no mesh worth seeing, so it may reach up to the view's label.
    const float most_height = is_urgent(hint) ? frame.size().y - scaled(30) : 0.45F * view_height - line.size().y;
    if (open_) event.action = draw_message(below_message, std::max(most_height, scaled(40)), hint);

    const Pane pane("hint", line, Pane::Kind::bare);
    paint_line(line);
    if (end_button(line, "×", "Dismisses this hint; the View menu brings it back.")) event.action = HintAction::dismiss;
    if (hint.evidence != Evidence::none &&
        end_button(line, "Show me", "Shows for a moment what the lab saw, and leaves your scene as it is."))
        event.action = HintAction::show_evidence;
    if (hints.size() > 1 &&
        end_button(line, fmt::format("{}/{}", index_ + 1, hints.size()), "Steps to this view's next hint.")) {
        index_ = (index_ + 1) % hints.size();
        code_ = hints[index_].hint.code;
        request_frame();
    }
    if (title(line, hint, open_, has_room)) {
        open_ = !open_;
        if (open_ && hint.place.line > 0) event.action = HintAction::go_to_line;
        request_frame();
    }
    return event;
}

bool draw_evidence_line(Box& frame, std::string_view caption) {
    Box line = cut_line(frame, text_width(caption) + text_width("Stop") + scaled(36));
    const Pane pane("evidence", line, Pane::Kind::bare);
    paint_line(line);
    const bool stopped = end_button(line, "Stop", "Goes back to your own picture.");
    line_text(line, palette::text, caption);
    return stopped;
}

} // namespace shadelab
