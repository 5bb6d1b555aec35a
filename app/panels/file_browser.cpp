#include "app/panels/file_browser.hpp"

#include "app/ui/panes.hpp"
#include "core/base/decode.hpp"
#include "core/base/strings.hpp"
#include "core/os/disk.hpp"
#include "core/os/user_folders.hpp"

#include <SDL_keycode.h>
#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

struct Entry {
    std::string name;
    bool is_folder = false;
    std::uintmax_t bytes = 0;
    bool selected = false;
};

std::string size_text(std::uintmax_t bytes) {
    if (bytes < 1000) return fmt::format("{} B", bytes);
    const auto size = static_cast<double>(bytes);
    return bytes < 1'000'000 ? fmt::format("{:.0f} kB", size / 1e3) : fmt::format("{:.1f} MB", size / 1e6);
}

class FileBrowser {
public:
    explicit FileBrowser(BrowseRequest request)
        : request_(std::move(request)), name_(readable(request_.suggested_name)) {
        if (!enter(request_.folder)) enter(home_folder());
    }

    bool operator()(Keys keys) {
        if (!to_replace_.empty()) return confirm_replacing(keys);
        draw_path();
        bool accepted = draw_list();
        if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
        ImGui::SetNextItemWidth(-1);
        const std::string before = name_;
        accepted |= text_field("##name", name_, "A name, or a path");
        if (name_ != before) select_only(nullptr);
        if (field_key() == Shortcut{SDLK_ESCAPE}) return false;

        ImGui::AlignTextToFramePadding();
        const std::string hint =
            request_.several ? with_key_names("Ctrl+click picks several, such as a pair of shaders.") : "";
        label(fit_text(complaint_.empty() ? hint : complaint_, ImGui::GetContentRegionAvail().x - scaled(190)),
              complaint_.empty() ? palette::dim_text : palette::error);
        ImGui::SameLine();
        const auto chosen = dialog_buttons(std::array<std::string, 2>{saving() ? "Save" : "Open", "Cancel"}, keys);
        return chosen != 1 && !((accepted || chosen == 0) && accept());
    }

private:
    [[nodiscard]] bool saving() const { return !request_.suggested_name.empty(); }

    bool enter(const Path& folder) {
        std::vector<FolderEntry> listed;
        try {
            listed = list_folder(folder);
        } catch (const InputError& error) {
            complaint_ = readable(folder) + ' ' + error.problem().message;
            return false;
        }
        complaint_.clear();
        folder_ = real_path(folder);
        entries_.clear();
        for (const FolderEntry& entry : listed)
            if (!entry.name.starts_with('.') &&
                (entry.is_folder || std::ranges::count(request_.kinds, kind_of_file("./" + entry.name)) > 0))
                entries_.push_back({entry.name, entry.is_folder, entry.size});
        std::ranges::sort(entries_, {},
                          [](const Entry& entry) { return std::pair(!entry.is_folder, to_lower(entry.name)); });
        wants_focus_ = true;
        request_frame();
        return true;
    }

    void draw_path() {
        if (button("↑", "Goes to the folder above.", ImGui::GetFrameHeight())) enter(parent_folder(folder_));
        ImGui::SameLine(0, scaled(2));
        if (button("Home", "Goes to your home folder.")) enter(home_folder());
        for (const Path& drive : drives()) {
            ImGui::SameLine(0, scaled(2));
            if (button(drive.substr(0, 2), "Goes to this drive.")) enter(drive);
        }
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        // The end of a long path says the most.
        std::string path = readable(folder_);
        while (text_width(path) > ImGui::GetContentRegionAvail().x && path.find('/', 4) != std::string::npos)
            path = "…" + path.substr(path.find('/', 4));
        label(path, palette::dim_text);
    }

    void select_only(const Entry* one) {
        for (Entry& entry : entries_)
            entry.selected = &entry == one;
    }

    /// Returns whether an entry was double-clicked.
    bool draw_list() {
        const IdScope id(folder_);
        const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
        const glm::vec2 room =
            vec(ImGui::GetContentRegionAvail()) - glm::vec2(0, 2 * ImGui::GetFrameHeightWithSpacing());
        const Pane pane("list", {corner, corner + room}, Pane::Kind::panel);
        if (entries_.empty()) label("No folders here, and no files of this kind.", palette::dim_text);
        Entry* clicked = nullptr;
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(entries_.size()));
        while (clipper.Step())
            for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
                Entry& entry = entries_[i];
                const IdScope row(entry.name); // Two names can read alike.
                list_item(readable(entry.name) + (entry.is_folder ? "/" : ""), entry.selected,
                          entry.is_folder ? "" : size_text(entry.bytes));
                if (ImGui::IsItemClicked()) clicked = &entry;
            }
        if (clicked == nullptr) return false;
        const bool twice = clicked->selected && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        if (request_.several && ImGui::GetIO().KeyCtrl)
            clicked->selected = !clicked->selected;
        else
            select_only(clicked);
        if (!clicked->is_folder) name_ = readable(clicked->name);
        return twice;
    }

    /// The field holds only UTF-8, so a name that is not goes by how it reads.
    [[nodiscard]] Path typed_path() const {
        if (name_.starts_with("~/")) return join_path(home_folder(), name_.substr(2));
        if (name_ == readable(request_.suggested_name)) return join_path(folder_, request_.suggested_name);
        const Path exact = join_path(folder_, name_);
        const auto alike = std::ranges::find(entries_, name_, [](const Entry& entry) { return readable(entry.name); });
        return alike == entries_.end() || path_exists(exact) ? exact : join_path(folder_, alike->name);
    }

    /// Returns whether the dialog is done.
    bool accept() {
        std::vector<std::string> paths;
        for (const Entry& entry : entries_)
            if (entry.selected) paths.push_back(join_path(folder_, entry.name));
        const bool typed = paths.empty();
        if (typed) paths.push_back(typed_path());

        Path first = paths[0];
        wants_focus_ = true;
        if (is_folder(first)) {
            if (enter(first) && (typed || !saving())) name_ = readable(request_.suggested_name);
            return false;
        }
        if (!saving() && !path_exists(first)) {
            complaint_ = "There is no such file.";
            return false;
        }
        if (saving()) {
            if (std::ranges::count(request_.kinds, kind_of_file("./" + file_name(first))) == 0)
                paths[0] = first += file_extension(request_.suggested_name);
            if (path_exists(first)) to_replace_ = first;
        }
        if (to_replace_.empty()) request_.on_chosen(paths);
        return to_replace_.empty();
    }

    bool confirm_replacing(Keys keys) {
        paragraph(readable(to_replace_) + " exists already. Replace it?");
        const auto chosen = dialog_buttons(std::array<std::string, 2>{"Replace", "Back"}, keys);
        if (chosen == 0) request_.on_chosen({to_replace_});
        if (chosen) to_replace_.clear();
        return chosen != 0;
    }

    BrowseRequest request_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string complaint_;
    std::string to_replace_;
    bool wants_focus_ = true;
};

} // namespace

Dialog file_browser(BrowseRequest request) {
    std::string title = request.title;
    return {std::move(title), {640, 460}, FileBrowser(std::move(request))};
}

} // namespace shadelab
