#include "app/panels/editor_files.hpp"

#include "core/base/embedded.hpp"
#include "core/scene/models.hpp"
#include "core/text/symbols.hpp"

namespace shadelab {
namespace {

/// Those of the latest compile. One that failed may have stopped early, so those of the last good one follow.
std::vector<const ShaderText*> stages_of(const ViewResult& result) {
    std::vector<const ShaderText*> stages;
    for (const ShaderReport* report : {result.report.get(), result.stale ? result.shown.get() : nullptr})
        if (report != nullptr)
            for (const ShaderText& stage : report->glsl.stages)
                stages.push_back(&stage);
    return stages;
}

} // namespace

std::vector<ViewFile> files_of_view(const Scene& scene, const View& view, const ViewResult& result) {
    std::vector<ViewFile> files;
    const auto add = [&](const std::string& id, FileRole role) {
        if (std::ranges::count(files, id, &ViewFile::id) == 0) files.push_back({id, role});
    };
    if (!result.report) { // Typing need not wait for the first compile.
        const bool builtin = view.vertex.empty() && view.fragment.empty();
        if (builtin || !view.vertex.empty())
            add(follow_link(scene.shaders, builtin ? builtin_vertex_shader : view.vertex), FileRole::vertex);
        if (builtin || !view.fragment.empty())
            add(follow_link(scene.shaders, builtin ? builtin_fragment_shader : view.fragment), FileRole::fragment);
        return files;
    }
    for (const ShaderText& stage : result.report->glsl.stages)
        if (!stage.files.empty())
            add(stage.files[0].id, stage.stage == Stage::vertex     ? FileRole::vertex
                                   : stage.stage == Stage::fragment ? FileRole::fragment
                                                                    : FileRole::other);
    const std::string model = follow_link(scene.shaders, model_file(view.model));
    bool uses_model = false;
    for (const ShaderText* stage : stages_of(result))
        for (const Inclusion& inclusion : stage->inclusions) {
            const bool is_a_model = inclusion.id == model || inclusion.id.starts_with("models/");
            uses_model = uses_model || is_a_model;
            if (!is_a_model) add(inclusion.id, FileRole::other);
        }
    if (uses_model) add(model, FileRole::model);
    if (!view.common.empty()) add(follow_link(scene.shaders, view.common), FileRole::other);
    for (std::size_t i = 0; i < std::min(view.passes.size(), result.passes.size()); ++i)
        for (const ViewFile& file : files_of_view(scene, view.passes[i], result.passes[i]))
            if (!is_generated(file.id)) add(file.id, FileRole::other);
    return files;
}

const GlslFile* find_compiled(const ViewResult& result, const std::string& id) {
    const GlslFile* found = nullptr;
    for (const ViewResult& pass : result.passes)
        if (found == nullptr) found = find_compiled(pass, id);
    if (result.report)
        for (const ShaderText& stage : result.report->glsl.stages)
            for (const GlslFile& file : stage.files)
                if (file.id == id) found = &file;
    return found;
}

std::string included_at(const ViewResult& result, const std::string& id, int line) {
    for (const ShaderText* stage : stages_of(result))
        for (const Inclusion& inclusion : stage->inclusions)
            if (inclusion.directive.line == line && stage->files[inclusion.directive.file].id == id)
                return inclusion.id;
    return {};
}

std::span<const Symbol> OutsideSymbols::of(const std::string& id, const ViewResult& result) {
    std::map<std::string, std::string> others;
    for (const ShaderText* stage : stages_of(result))
        if (std::ranges::count(stage->files, id, &GlslFile::id) > 0)
            for (const GlslFile& file : std::span(stage->files).subspan(1))
                if (file.id != id) others.emplace(file.id, file.text);
    if (id == id_ && others == other_files_) return symbols_;

    id_ = id;
    other_files_ = std::move(others);
    symbols_.clear();
    for (const auto& [other, text] : other_files_)
        std::ranges::move(declared_symbols(text), std::back_inserter(symbols_));
    std::ranges::move(declared_symbols(find_embedded("core/glsl/lab_names.txt").value()), std::back_inserter(symbols_));
    return symbols_;
}

} // namespace shadelab
