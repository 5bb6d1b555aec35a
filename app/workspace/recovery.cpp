#include "app/workspace/recovery.hpp"

#include "core/files/host_file.hpp"
#include "core/os/disk.hpp"
#include "core/os/process.hpp"
#include "core/os/read.hpp"
#include "core/os/save.hpp"
#include "core/scene/open.hpp"
#include "core/scene/preset.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

/// Changes gather for this long, so that typing costs two or three writes a second.
constexpr std::chrono::milliseconds write_delay{400};

/// Several buffers at the limit of a shader can pass that of a preset, and must still come back.
constexpr SizeLimit recovery_limit{1U << 30U, "the limit of 1 GiB for recovered work"};

LockFile create_lock(const Path& stem) {
    make_folder(parent_folder(stem), Access::owner_only);
    return LockFile::create(with_extension(stem, ".lock"));
}

void remove_files(const Path& stem) {
    for (const char* extension : {".json", ".lock"})
        remove_file(with_extension(stem, extension));
}

Workspace saved_workspace(const std::string& preset) {
    if (preset.empty()) return Workspace(Scene());
    Problems warnings;
    try {
        Scene scene = load_preset(preset, warnings);
        return Workspace(std::move(scene), preset, warnings);
    } catch (const InputError&) { // The work is whole without it.
        return Workspace(Scene());
    }
}

} // namespace

Recovery::Recovery(const Path& folder, std::function<void()> on_failure)
    : stem_(join_path(folder,
                      fmt::format("{}-{}", std::chrono::system_clock::now().time_since_epoch().count(), process_id()))),
      lock_(create_lock(stem_)), on_failure_(std::move(on_failure)),
      thread_([this](const std::stop_token& stop) { run(stop); }) {
    set_drawing(false);
}

Recovery::~Recovery() {
    thread_.request_stop();
    thread_.join();
    // An exception is no more the user's choice than a crash is.
    if ((leave_behind_ || std::uncaught_exceptions() > 0) && last_.scene)
        flush();
    else
        remove_files(stem_);
}

void Recovery::keep(std::optional<Scene> work, const std::string& preset) {
    if (work && last_.scene && work->animation.playing) work->animation.time = last_.scene->animation.time;
    if (work == last_.scene && preset == last_.preset) return;
    last_ = {std::move(work), preset};
    const std::scoped_lock lock(mutex_);
    pending_ = last_;
    changed_.notify_one();
}

bool Recovery::flush() {
    const std::scoped_lock in_order(writing_);
    std::unique_lock lock(mutex_);
    const std::optional<Work> work = std::exchange(pending_, std::nullopt);
    if (!work) return failure_.empty();
    lock.unlock();
    std::string failure;
    try {
        write(*work);
    } catch (const InputError& error) {
        failure = "unsaved work would not survive a crash: " + error.problem().message;
    }
    lock.lock();
    if (std::exchange(failure_, failure) != failure) on_failure_();
    return failure.empty();
}

void Recovery::run(const std::stop_token& stop) {
    while (true) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, stop, [&] { return pending_.has_value(); });
        // Work that has been saved goes at once, or a crash would offer an older state of it.
        changed_.wait_for(lock, stop, write_delay, [&] { return !pending_ || !pending_->scene; });
        if (stop.stop_requested()) return;
        lock.unlock();
        flush();
    }
}

void Recovery::write(const Work& work) const {
    const Path file = with_extension(stem_, ".json");
    if (!work.scene) return remove_file(file);
    save_file(file, format_preset(*work.scene, ""));
    if (!lock_.write(1, work.preset) || !lock_.truncate(1 + work.preset.size()))
        throw InputError(file, system_reason());
}

void Recovery::set_drawing(bool drawing) const {
    static_cast<void>(lock_.write(0, drawing ? "1" : "0")); // A failure shows when work is written to the same folder.
}

std::string Recovery::failure() const {
    const std::scoped_lock lock(mutex_);
    return failure_;
}

std::vector<Leftover> find_leftovers(const Path& folder) {
    std::vector<Leftover> leftovers;
    for (const std::string& name : names_in_folder(folder)) {
        const Path path = join_path(folder, name);
        std::optional<LockFile> lock = name.ends_with(".lock") ? LockFile::take(path) : std::nullopt;
        if (!lock) continue;
        const std::string content = lock->read();
        leftovers.push_back({with_extension(path, ".json"), content.empty() ? "" : content.substr(1),
                             content.starts_with('1'), std::make_shared<LockFile>(std::move(*lock))});
    }
    std::ranges::sort(leftovers, std::greater(), &Leftover::file);
    return leftovers;
}

Workspace recover(const Leftover& leftover) {
    Workspace workspace = saved_workspace(leftover.preset);
    Problems known;
    workspace.restore(parse_preset(read_text_file(leftover.file, recovery_limit).text, leftover.file,
                                   workspace.scene().shaders.folder, known));

    // A file that was written after the crash holds a version that the user has not seen here.
    for (Document* document : workspace.documents())
        if (modified_time(host_of(document->id())) > modified_time(leftover.file)) document->doubt_stored();
    return workspace;
}

void discard(const Leftover& leftover) {
    remove_files(leftover.file);
}

} // namespace shadelab
