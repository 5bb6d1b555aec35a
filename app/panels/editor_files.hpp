#pragma once

#include "app/editor/code_editor.hpp"
#include "app/live/job.hpp"

// What the editors learn about a view's files from the last compile.

namespace shadelab {

/// A pane that shows one of the first three goes on showing that part when the view or its files change.
enum class FileRole { vertex, fragment, model, other };

struct ViewFile {
    std::string id;
    FileRole role = FileRole::other;
};

/// The stages' own files, then what they include, then those of the view's passes.
[[nodiscard]] std::vector<ViewFile> files_of_view(const Scene& scene, const View& view, const ViewResult& result);

/// The file as the preprocessor last saw it, or null. For an include of both stages, the fragment stage's.
[[nodiscard]] const GlslFile* find_compiled(const ViewResult& result, const std::string& id);

/// The file that the #include at this line brought in. Empty if there is none.
[[nodiscard]] std::string included_at(const ViewResult& result, const std::string& id, int line);

/// The lab wrote this stage to suit the other one; there is no such file.
[[nodiscard]] inline bool is_generated(std::string_view id) {
    return id.starts_with("generated/");
}

/// The names that a file can use without declaring them: the lab's, and those of the program's other files.
class OutsideSymbols {
public:
    [[nodiscard]] std::span<const Symbol> of(const std::string& id, const ViewResult& result);

private:
    std::string id_;
    std::map<std::string, std::string> other_files_; ///< What `symbols_` was read from.
    std::vector<Symbol> symbols_;
};

} // namespace shadelab
