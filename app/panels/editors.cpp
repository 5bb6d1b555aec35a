#include "app/panels/editors.hpp"

#include "app/panels/editor_tabs.hpp"
#include "app/workspace/view_edits.hpp"
#include "core/base/strings.hpp"
#include "core/files/host_file.hpp"

namespace shadelab {
namespace {

/// The built-in shaders open on the lines that the toggles switch, and a hosted one where it begins.
void go_to_start(CodeEditor& editor, const TextBuffer& buffer, const std::string& id) {
    for (int line = 0, end = is_hosted(id) ? buffer.line_count() : 0; line < end; ++line)
        if (!buffer.line(line).empty()) return editor.go_to(buffer, std::min(line + 6, buffer.line_count()), 1);
    constexpr int lines_searched = 200;
    for (int line = 0; line < std::min(buffer.line_count(), lines_searched); ++line)
        if (buffer.line(line).starts_with("#if LAB_INTERPOLATION")) return editor.go_to(buffer, line + 4, 1000);
}

/// A strip with a sentence and buttons. Returns the one that was clicked.
std::optional<std::size_t> banner(Box& box, std::string_view text, ImU32 color,
                                  std::initializer_list<std::pair<std::string_view, std::string_view>> buttons) {
    const Box strip = cut_start(box, Axis::y, ImGui::GetFrameHeight() + scaled(8));
    ImGui::GetWindowDrawList()->AddRectFilled(im(strip.min), im(strip.max), with_alpha(color, 0.14F));
    float left = strip.max.x;
    for (const auto& [name, help] : buttons)
        left -= text_width(name) + scaled(20);
    draw_text(strip.min + glm::vec2(scaled(8), scaled(7)), color, fit_text(text, left - strip.min.x - scaled(12)));

    std::optional<std::size_t> clicked;
    ImGui::SetCursorScreenPos({left, strip.min.y + scaled(4)});
    for (std::size_t i = 0; i < buttons.size(); ++i) {
        if (button(std::data(buttons)[i].first, std::data(buttons)[i].second)) clicked = i;
        ImGui::SameLine(0, scaled(4));
    }
    return clicked;
}

void offer_versions(Box& box, Document& document) {
    const auto choice = banner(box, "Another program changed this file.", palette::warning,
                               {{"Keep mine", "Keeps your edits. Undo then shows the other version."},
                                {"Take theirs", "Loads the other version. Undo then brings yours back."}});
    if (choice == 0) document.keep_own_version();
    if (choice == 1) document.take_stored_version();
}

void offer_copy(Box& box, const ViewFile& file, const TextBuffer& text, const Editors::Context& context) {
    if (!banner(box, "Written by the lab; read only.", palette::accent,
                {{"Edit a copy", "Makes this text a shader of the view, carried by the preset."}}))
        return;
    Scene& scene = context.workspace.scene();
    const std::string id = unused_shader_name(scene.shaders, file_name(file.id));
    scene.shaders.carried[id] = text.text();
    (file.role == FileRole::vertex ? context.view.vertex : context.view.fragment) = id;
}

void file_menu(Box box, const std::string& id, Workspace& workspace, Editors::Events& events) {
    ImGui::SetCursorScreenPos(im(box.centre() - ImGui::GetFrameHeight() / 2));
    if (icon_button("…", "What can be done with this file.")) ImGui::OpenPopup("file");
    if (!ImGui::BeginPopup("file")) return;
    const Document* const document = workspace.open_document(id);
    const std::string builtin = workspace.builtin_behind(id);
    if (menu_item("Save as file…", {}, false, document != nullptr && (!document->on_disk() || is_hosted(id))))
        events.save_as_file = id;
    tooltip("Moves this shader to a file of its own, where another editor can work on it.");
    const bool edited =
        document != nullptr && !builtin.empty() && (builtin != id || builtin_shader(id) != document->text());
    if (menu_item("Revert to built-in", {}, false, edited)) workspace.revert_to_builtin(id);
    tooltip("Goes back to the text that came with shadelab.");
    ImGui::EndPopup();
}

/// Built-in includes that would crowd out the tabs that matter. They open from their #include.
bool is_detail(const std::string& id) {
    return builtin_shader(id) &&
           (id.starts_with("environment/") ||
            is_one_of(id, {"material.glsl", "metallic.glsl", "opacity.glsl", "shadows.glsl", "tone.glsl"}));
}

} // namespace

void Editors::with_editor(std::size_t index, const Context& context, const auto& action) {
    Side& side = sides_[index];
    const GlslFile* const compiled = find_compiled(context.result, side.id);
    TextBuffer* buffer = nullptr;
    if (is_generated(side.id) && compiled != nullptr) {
        if (side.generated.text() != compiled->text) side.generated = TextBuffer(compiled->text);
        buffer = &side.generated;
    } else if (Document* document = context.workspace.open_document(side.id)) {
        buffer = &document->buffer();
    }
    if (buffer == nullptr) return;

    const auto [editor, is_new] = side.editors.try_emplace(side.id);
    if (is_new) go_to_start(editor->second, *buffer, side.id);
    Problems problems = context.problems;
    Problems hints = context.hints;
    for (Problems* list : {&problems, &hints})
        std::erase_if(*list, [&](const Problem& problem) { return problem.file != side.id; });
    std::vector<DimmedLines> inactive;
    if (compiled != nullptr)
        for (const LineSpan span : compiled->inactive)
            inactive.push_back({span.first, span.last});
    action(editor->second, *buffer,
           EditorContext{focused_ && index == active_, context.fonts, problems, inactive,
                         [&] { return side.symbols.of(side.id, context.result); }, hints});
}

std::vector<ViewFile> Editors::files(const Context& context) const {
    const Scene& scene = context.workspace.scene();
    std::vector<ViewFile> all = files_of_view(scene, context.view, context.result);
    // Unsaved work must not drop out of sight with the view that used it.
    for (const Document* document : context.workspace.documents())
        if (document->modified() && std::ranges::count(all, document->id(), &ViewFile::id) == 0)
            all.push_back({document->id()});
    return all;
}

void Editors::follow_view(const Context& context) {
    const std::vector<ViewFile> all = files(context);
    for (std::size_t i = 0; i < sides_.size(); ++i) {
        Side& side = sides_[i];
        const auto with_role = [&](FileRole role) { return std::ranges::find(all, role, &ViewFile::role); };
        const std::string moved_to = follow_link(context.workspace.scene().shaders, side.id);
        auto file =
            side.role == FileRole::other ? std::ranges::find(all, moved_to, &ViewFile::id) : with_role(side.role);
        if (file == all.end() && side.role == FileRole::other && context.result.stale) continue;
        if (file == all.end()) file = with_role(i == 0 ? FileRole::vertex : FileRole::fragment);
        if (file == all.end()) file = with_role(FileRole::vertex); // One text can be both stages.
        if (file != all.end()) {
            side.id = file->id;
            side.role = file->role;
        } else if (context.result.report) {
            side.id.clear();
        }
    }

    // A model that has just been made is there to be edited.
    const std::string& model = context.view.model;
    const bool listed = std::ranges::count(all, model, &ViewFile::id) > 0;
    if (listed && std::exchange(last_model_, model) != model && model.starts_with("my-model"))
        show(model, 0, 0, context);
}

Editors::Events Editors::draw(Box box, const Context& context, float* split_share, Axis axis) {
    two_shown_ = split_share != nullptr;
    follow_view(context);
    Events events;
    if (!two_shown_) {
        draw_side(active_, box, context, events);
        return events;
    }
    const auto [first, second] = split("editors", box, axis, *split_share, scaled(120));
    draw_side(0, first, context, events);
    draw_side(1, second, context, events);
    return events;
}

void Editors::draw_side(std::size_t index, Box box, const Context& context, Events& events) {
    const Pane pane(index == 0 ? "editor 1" : "editor 2", box, Pane::Kind::bare);
    Side& side = sides_[index];
    std::vector<ViewFile> all = files(context);
    std::erase_if(all, [&](const ViewFile& file) {
        return file.id != side.id && is_detail(file.id) && !context.workspace.scene().shaders.carried.contains(file.id);
    });
    const std::vector<Document*> documents = context.workspace.documents();
    std::vector<FileTab> tabs;
    for (const ViewFile& file : all) {
        const auto open = std::ranges::find(documents, file.id, &Document::id);
        const auto is_its_error = [&](const Problem& p) { return p.file == file.id && p.severity == Severity::error; };
        tabs.push_back({file.id, open != documents.end() && (*open)->modified(),
                        std::ranges::any_of(context.problems, is_its_error)});
    }

    Box bar = cut_start(box, Axis::y, ImGui::GetFrameHeight() + scaled(4));
    ImGui::GetWindowDrawList()->AddRectFilled(im(bar.min), im(bar.max), palette::panel);
    file_menu(cut_end(bar, Axis::x, bar.size().y), side.id, context.workspace, events);
    if (const auto clicked = draw_tabs(bar, tabs, side.id, focused_ && index == active_)) {
        side.id = all[*clicked].id;
        side.role = all[*clicked].role;
        active_ = index;
        focused_ = true;
    }
    Document* const document = context.workspace.open_document(side.id);
    if (document != nullptr && document->has_conflict()) offer_versions(box, *document);
    if (is_generated(side.id)) offer_copy(box, {side.id, side.role}, side.generated, context);

    ImGui::SetCursorScreenPos(im(box.min));
    EditorEvents asked;
    with_editor(index, context, [&](CodeEditor& editor, TextBuffer& buffer, const EditorContext& editor_context) {
        asked = editor.draw(buffer, editor_context);
    });
    ImGui::Dummy({0, 0});
    if (all.empty() && context.result.report)
        draw_text(box.min + scaled(12), palette::dim_text, "This view runs no shader.");
    if (asked.clicked) {
        active_ = index;
        focused_ = true;
    }
    events.zoom += asked.zoom;
    if (asked.inspect) {
        events.inspect = asked.inspect;
        events.inspected_file = side.id;
    }
    if (!asked.open_include_at_line) return;
    if (const std::string file = included_at(context.result, side.id, *asked.open_include_at_line); !file.empty())
        show(file, 0, 0, context);
}

void Editors::handle(const Keystroke& stroke, const Context& context) {
    if (current_file().empty()) follow_view(context);
    with_editor(active_, context, [&](CodeEditor& editor, TextBuffer& buffer, const EditorContext& editor_context) {
        editor.handle(stroke, buffer, editor_context);
    });
}

void Editors::run(const EditorCommand& command, const Context& context) {
    focused_ = true;
    with_editor(active_, context, [&](CodeEditor& editor, TextBuffer& buffer, const EditorContext& editor_context) {
        editor.run(command, buffer, editor_context);
    });
}

void Editors::show(const std::string& id, int line, int column, const Context& context) {
    const std::vector<ViewFile> all = files(context);
    const auto file = std::ranges::find(all, id, &ViewFile::id);
    if (two_shown_ && sides_[active_].id != id && sides_[1 - active_].id == id) active_ = 1 - active_;
    sides_[active_].role = file != all.end() ? file->role : FileRole::other;
    sides_[active_].id = id;
    focused_ = true;
    request_frame();
    if (line > 0)
        with_editor(active_, context, [&](CodeEditor& editor, TextBuffer& buffer, const EditorContext&) {
            editor.go_to(buffer, line, std::max(column, 1));
        });
}

void Editors::step_tab(int steps, const Context& context) {
    const std::vector<ViewFile> all = files(context);
    if (all.empty()) return;
    const auto current = std::ranges::find(all, current_file(), &ViewFile::id) - all.begin();
    const ViewFile& next = all[(current + steps + std::ssize(all)) % std::ssize(all)];
    sides_[active_].id = next.id;
    sides_[active_].role = next.role;
    focused_ = true;
}

void Editors::switch_side() {
    if (std::exchange(focused_, true)) active_ = 1 - active_;
}

std::optional<CursorPosition> Editors::cursor(const Context& context) {
    std::optional<CursorPosition> position;
    with_editor(active_, context, [&](CodeEditor& editor, TextBuffer& buffer, const EditorContext&) {
        position = editor.cursor_position(buffer);
    });
    return position;
}

std::string Editors::word_at_cursor(const Context& context) {
    std::string word;
    with_editor(active_, context, [&](CodeEditor& editor, TextBuffer& buffer, const EditorContext&) {
        word = editor.word_at_cursor(buffer);
    });
    return word;
}

} // namespace shadelab
