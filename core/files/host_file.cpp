#include "core/files/host_file.hpp"

#include "core/extract/hosted.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

/// A host as it is on disk now, and one shader of it.
class OpenHost {
public:
    explicit OpenHost(const std::string& id)
        : path_(host_of(id)), bytes_(read_file(path_, shader_limit)), text_(decode_text(bytes_).text) {
        const std::string key = id.substr(path_.size() + 1);
        std::vector<extract::HostedShader> shaders = extract::find_hosted(text_, path_);
        const auto found = std::ranges::find(shaders, key, &extract::HostedShader::key);
        if (found == shaders.end()) throw InputError(path_, fmt::format(R"(it holds no shader called "{}")", key));
        shader_ = std::move(*found);
    }
    OpenHost(const OpenHost&) = delete;
    OpenHost& operator=(const OpenHost&) = delete;

    [[nodiscard]] extract::Layout layout() const { return extract::lay_out(shader_.piece.traced, text_); }

    [[nodiscard]] std::optional<std::string> with_edit(std::string_view edited) const {
        const std::optional<std::string> changed = extract::with_edit(text_, path_, shader_, edited);
        return changed ? reencode(bytes_, *changed) : std::nullopt;
    }

private:
    Path path_;
    std::string bytes_, text_;
    extract::HostedShader shader_; ///< Points into `text_`.
};

} // namespace

std::string hosted_id(const Path& host, std::string_view key) {
    return host + '#' + std::string(key);
}

bool is_hosted(const std::string& id) {
    const std::size_t mark = id.rfind('#');
    if (!is_absolute(id) || mark == std::string::npos || mark + 1 == id.size()) return false;
    const std::string_view key = std::string_view(id).substr(mark + 1);
    return key.find_first_of("./") == std::string_view::npos && !path_exists(id);
}

Path host_of(const std::string& id) {
    return is_hosted(id) ? id.substr(0, id.rfind('#')) : id;
}

std::string read_hosted(const std::string& id) {
    return OpenHost(id).layout().text;
}

std::optional<std::string> host_with_edit(const std::string& id, std::string_view text) {
    try {
        return OpenHost(id).with_edit(text);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Problem in_host(Problem problem) {
    if (!is_hosted(problem.file)) return problem;
    try {
        const extract::Layout layout = OpenHost(problem.file).layout();
        if (problem.line > 0 && problem.line <= std::ssize(layout.lines)) {
            const extract::Layout::Line& line = layout.lines[problem.line - 1];
            problem.line = line.host_line;
            problem.column = std::max(problem.column, 1) + line.column_shift;
        }
    } catch (const InputError&) { // The layout's own line is then the best that is known.
    }
    problem.file = host_of(problem.file);
    return problem;
}

} // namespace shadelab
