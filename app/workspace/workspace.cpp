#include "app/workspace/workspace.hpp"

#include "app/workspace/merge.hpp"
#include "app/workspace/pin.hpp"
#include "core/files/host_file.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/scene/open.hpp"
#include "core/scene/preset.hpp"

#include <algorithm>

namespace shadelab {
namespace {

std::optional<std::string> carried_or_builtin(const ShaderStore& sources, const std::string& id) {
    if (sources.carried.contains(id) || builtin_shader(id)) return read_shader(sources, id);
    return std::nullopt;
}

DecodedText read_stored(const std::string& id) {
    return is_hosted(id) ? DecodedText{read_hosted(id)} : read_text_file(id, shader_limit);
}

/// A file that is away or unreadable keeps its buffer; drawing reports what is wrong with it.
void reread(Document& document) {
    try {
        document.take_stored(read_stored(document.id()));
    } catch (const InputError&) {
    }
}

void refuse_conflict(const Document& document) {
    if (document.has_conflict())
        throw InputError(document.id(), "it was changed by another program; choose a version in its tab, then save");
}

} // namespace

Workspace::Workspace(Scene scene, std::string preset, Problems warnings)
    : scene_(std::move(scene)), saved_(scene_), preset_(std::move(preset)), problems_(std::move(warnings)),
      history_(scene_) {}

Document* Workspace::open_document(const std::string& id) {
    const auto open = std::ranges::find(documents_, id, &Document::id);
    if (open != documents_.end()) return open->get();

    // A path among the carried names is carried like any other: a preset must not choose where a save writes.
    if (const std::optional<std::string> text = carried_or_builtin(scene_.shaders, id)) {
        const DecodedText stored{carried_or_builtin(saved_.shaders, id).value_or(*text)};
        documents_.emplace_back(std::make_unique<Document>(id, stored, false))->buffer().replace_all(*text);
        return documents_.back().get();
    }
    if (!is_on_disk(id)) return nullptr;
    try {
        return documents_.emplace_back(std::make_unique<Document>(id, read_stored(id), true)).get();
    } catch (const InputError&) {
        return nullptr;
    }
}

std::vector<Document*> Workspace::documents() const {
    std::vector<Document*> all(documents_.size());
    std::ranges::transform(documents_, all.begin(), &std::unique_ptr<Document>::get);
    return all;
}

void Workspace::collect_edits() {
    for (const auto& document : documents_) {
        if (document->on_disk()) continue;
        const std::string& id = document->id();
        const bool saved_so = saved_.shaders.carried.contains(id) && !document->modified();
        if (builtin_shader(id) == document->text() && !saved_so)
            scene_.shaders.carried.erase(id);
        else
            scene_.shaders.carried[id] = document->text();
    }
}

Scene Workspace::scene_to_save() {
    collect_edits();
    Scene scene = scene_;
    drop_unused_pins(scene);
    return scene;
}

Scene Workspace::snapshot() {
    Scene scene = scene_to_save();
    for (const auto& document : documents_)
        if (document->on_disk() && document->modified()) scene.shaders.carried[document->id()] = document->text();
    return scene;
}

void Workspace::restore(Scene snapshot) {
    documents_.clear();
    scene_ = std::move(snapshot);
    for (const auto& [id, text] : std::map(scene_.shaders.carried)) {
        if (!is_on_disk(id) || saved_.shaders.carried.contains(id)) continue;
        scene_.shaders.carried.erase(id);
        if (Document* document = open_document(id))
            document->buffer().replace_all(text);
        else // The file is gone, so the preset keeps the text.
            scene_.shaders.carried[id] = text;
    }
    history_.record(scene_);
}

bool Workspace::preset_modified() {
    Scene now = scene_to_save();
    Scene saved = saved_;
    drop_unused_pins(saved);
    now.camera = saved.camera;
    now.animation.time = saved.animation.time;
    now.animation.playing = saved.animation.playing;
    return now != saved;
}

bool Workspace::files_modified() const {
    return std::ranges::any_of(documents_, [](const auto& file) { return file->on_disk() && file->modified(); });
}

void Workspace::save_files() {
    for (const auto& document : documents_) {
        if (!document->on_disk() || !document->modified()) continue;
        reread(*document); // Hot reload may be off, or its event still on the way.
        refuse_conflict(*document);
        document->save();
        if (is_hosted(document->id())) reload({host_of(document->id())}); // Its neighbours may have moved.
    }
}

void Workspace::save_preset_as(const std::string& path) {
    const std::string id = disk_id(path);
    if (id == preset_) {
        reload_preset();
        for (const auto& document : documents_)
            refuse_conflict(*document);
    }
    save_files();
    Scene scene = scene_to_save();
    save_preset(scene, id);

    scene_.shaders.folder = scene.shaders.folder = parent_folder(id);
    saved_ = std::move(scene);
    preset_ = id;
    std::erase_if(problems_, [](const Problem& problem) { return problem.severity == Severity::error; });
    for (const auto& document : documents_)
        document->mark_saved();
}

void Workspace::move_to_disk(const std::string& id, const std::string& path) {
    const std::string original(id.begin(), id.end()); // `id` may be the document's own, which changes below.
    const std::string target = disk_id(path);
    Document* const document = open_document(original);
    if (document == nullptr) return;
    const auto is_replaced = [&](const auto& other) { return other.get() != document && other->id() == target; };
    if (std::ranges::any_of(documents_, [&](const auto& other) { return is_replaced(other) && other->modified(); }))
        throw InputError(target, "it is open here with unsaved edits");
    if (is_hosted(original) && real_path(target) == real_path(host_of(original)))
        throw InputError(target, "the shader comes from this file, and would replace all the rest of it");
    document->save_to(target);
    std::erase_if(documents_, is_replaced);
    scene_.shaders.carried.erase(original);
    scene_.shaders.carried.erase(target);
    if (original != target && !is_hosted(original)) scene_.shaders.links[original] = target;
    if (is_hosted(original))
        for (View& view : scene_.views)
            for (const auto key : stage_keys) {
                if (view.*key == original) view.*key = target;
                for (View& pass : view.passes)
                    if (pass.*key == original) pass.*key = target;
            }
}

std::string Workspace::builtin_behind(const std::string& id) const {
    for (const auto& [name, path] : scene_.shaders.links)
        if (path == id && builtin_shader(name)) return name;
    return builtin_shader(id) ? id : std::string();
}

void Workspace::revert_to_builtin(const std::string& id) {
    const std::string name = builtin_behind(id);
    if (name.empty()) return;
    scene_.shaders.links.erase(name);
    open_document(name)->buffer().replace_all(*builtin_shader(name));
}

std::set<std::string> Workspace::files() const {
    std::set<std::string> paths;
    if (is_on_disk(preset_)) paths.insert(preset_);
    for (const auto& document : documents_)
        if (document->on_disk()) paths.insert(host_of(document->id()));
    return paths;
}

void Workspace::reload(const std::set<std::string>& paths) {
    for (const auto& document : documents_)
        if (document->on_disk() && paths.contains(host_of(document->id()))) reread(*document);
    if (paths.contains(preset_)) reload_preset();
}

void Workspace::reload_preset() {
    Scene theirs;
    try {
        problems_.clear();
        theirs = load_preset(preset_, problems_);
    } catch (const InputError& error) {
        problems_ = {error.problem()};
        return;
    }
    if (format_preset(theirs, "") == format_preset(saved_, "")) return;

    collect_edits();
    for (const auto& [id, text] : std::map(scene_.shaders.carried))
        (void)open_document(id); // Only a buffer can hold both versions.
    std::erase_if(documents_, [&](const auto& document) {
        const bool moved = document->on_disk() == carried_or_builtin(theirs.shaders, document->id()).has_value();
        return moved && !document->modified() &&
               (document->on_disk() || saved_.shaders.carried.contains(document->id()));
    });
    for (const auto& document : documents_)
        if (const auto text = carried_or_builtin(theirs.shaders, document->id()); text && !document->on_disk())
            document->take_stored({*text});

    history_.record(scene_);
    scene_ = merge_scenes(saved_, scene_, theirs);
    saved_ = std::move(theirs);
    collect_edits();
}

} // namespace shadelab
