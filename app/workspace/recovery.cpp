#include "app/workspace/recovery.hpp"

#include "core/os/read.hpp"
#include "core/os/save.hpp"
#include "core/scene/open.hpp"
#include "core/scene/preset.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>

namespace shadelab {
namespace {

namespace fs = std::filesystem;

/// Changes gather for this long, so that typing costs two or three writes a second.
constexpr std::chrono::milliseconds write_delay{400};

/// Several buffers at the limit of a shader can pass that of a preset, and must still come back.
constexpr SizeLimit recovery_limit{1U << 30U, "the limit of 1 GiB for recovered work"};

fs::path with_extension(fs::path path, const char* extension) {
    return path.replace_extension(extension);
}

/// The file gets its name only once it is locked, or another copy could take it for a leftover.
int create_lock(const fs::path& stem) {
    std::error_code ignored;
    if (fs::create_directories(stem.parent_path(), ignored))
        fs::permissions(stem.parent_path(), fs::perms::owner_all, ignored);
    const fs::path fresh = with_extension(stem, ".new");
    const int descriptor = open(fresh.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor < 0) return descriptor;
    flock(descriptor, LOCK_EX);
    fs::rename(fresh, with_extension(stem, ".lock"), ignored);
    return descriptor;
}

void remove_files(const fs::path& stem) {
    std::error_code ignored;
    for (const char* extension : {".json", ".lock"})
        fs::remove(with_extension(stem, extension), ignored);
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

Recovery::Recovery(const fs::path& folder, std::function<void()> on_failure)
    : stem_(folder / fmt::format("{}-{}", std::chrono::system_clock::now().time_since_epoch().count(), getpid())),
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
    const fs::path file = with_extension(stem_, ".json");
    if (!work.scene) {
        std::error_code ignored;
        fs::remove(file, ignored);
        return;
    }
    save_file(file, format_preset(*work.scene, ""));
    const auto length = std::ssize(work.preset);
    if (pwrite(lock_.get(), work.preset.data(), length, 1) != length || ftruncate(lock_.get(), length + 1) != 0)
        throw InputError(file, system_reason());
}

void Recovery::set_drawing(bool drawing) const {
    // A failure shows when work is written to the same folder.
    [[maybe_unused]] const ssize_t written = pwrite(lock_.get(), drawing ? "1" : "0", 1, 0);
}

std::string Recovery::failure() const {
    const std::scoped_lock lock(mutex_);
    return failure_;
}

std::vector<Leftover> find_leftovers(const fs::path& folder) {
    std::vector<Leftover> leftovers;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        if (entry.path().extension() != ".lock" || !entry.is_regular_file(error)) continue;
        const auto lock = std::make_shared<Descriptor>(open(entry.path().c_str(), O_RDWR | O_CLOEXEC));
        if (flock(lock->get(), LOCK_EX | LOCK_NB) != 0) continue;
        std::string content(PATH_MAX + 1, '0');
        content.resize(std::max<ssize_t>(read(lock->get(), content.data(), content.size()), 1));
        leftovers.push_back({with_extension(entry.path(), ".json"), content.substr(1), content[0] == '1', lock});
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
    std::error_code ignored;
    for (Document* document : workspace.documents())
        if (fs::last_write_time(document->id(), ignored) > fs::last_write_time(leftover.file, ignored))
            document->doubt_stored();
    return workspace;
}

void discard(const Leftover& leftover) {
    remove_files(leftover.file);
}

} // namespace shadelab
