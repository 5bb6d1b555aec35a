#pragma once

#include "core/os/path.hpp"

#include <imgui.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Lets a script find a control by its name; docs/window.md has the format. With no map, these calls do nothing.

namespace shadelab {

/// A number, if there is one, counts from 0 and shows from 1: {"view", 0} is "view 1".
using NameIndex = std::optional<std::size_t>;

/// Names the last item, if it is in sight.
void name_item(std::string_view name, NameIndex index = {});
void name_region(std::string_view name, ImVec2 min, ImVec2 max, NameIndex index = {});

/// Puts its name, and a slash, before those that are given while it lives.
class NameScope {
public:
    explicit NameScope(std::string_view name, NameIndex index = {});
    ~NameScope();
    NameScope(const NameScope&) = delete;
    NameScope& operator=(const NameScope&) = delete;
};

/// Gathers the names of one frame after another, and keeps a file up to date with them.
class ControlMap {
public:
    explicit ControlMap(Path file) : file_(std::move(file)) {}

    void push_scope(std::string_view name, NameIndex index);
    void pop_scope() { scopes_.pop_back(); }
    void add(std::string_view name, NameIndex index, ImVec2 min, ImVec2 max);
    /// A frame that has not `settled` is left out: its controls are about to move.
    void end_frame(bool settled);

private:
    [[nodiscard]] std::string full_name(std::string_view name, NameIndex index) const;

    Path file_;
    std::vector<std::string> scopes_;
    std::string lines_;
    std::string written_;
    bool has_failed_ = false;
};

} // namespace shadelab
