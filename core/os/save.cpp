#include "core/os/save.hpp"

#include "core/base/problem.hpp"
#include "core/os/descriptor.hpp"
#include "core/os/disk.hpp"
#include "core/os/replace.hpp"

#include <algorithm>
#include <random>
#include <set>

namespace shadelab {
namespace {

constexpr std::string_view draft_prefix = ".shadelab-", draft_suffix = ".tmp";

std::string new_draft_name() {
    return std::string(draft_prefix).append(std::to_string(std::random_device()())).append(draft_suffix);
}

bool is_draft_name(const std::string& name) {
    const std::size_t digits_end = name.find_first_not_of("0123456789", draft_prefix.size());
    return name.starts_with(draft_prefix) && digits_end != std::string::npos && name.substr(digits_end) == draft_suffix;
}

/// Removes the drafts that killed saves left.
void sweep_drafts(const Path& folder) {
    for (const std::string& name : names_in_folder(folder))
        if (is_draft_name(name) && is_abandoned(join_path(folder, name))) remove_file(join_path(folder, name));
}

struct Write {
    Destination file;
    std::string_view bytes;
};

void write_files(std::vector<Write> writes) {
    std::stable_partition(writes.begin(), writes.end(), [](const Write& write) { return !write.file.exists; });
    std::set<Path> swept;
    try {
        for (const auto& [file, bytes] : writes) {
            if (!file.target) {
                write_to_stream(file.path, bytes);
                continue;
            }
            const Path folder = parent_folder(join_path(".", *file.target));
            if (swept.insert(folder).second) sweep_drafts(folder);
            replace_file(file, join_path(folder, new_draft_name()), bytes);
        }
    } catch (const InputError&) {
        for (const auto& [file, bytes] : writes)
            if (!file.exists && file.target) remove_file(*file.target);
        throw;
    }
}

} // namespace

void require_saved(bool succeeded, const Path& path) {
    if (!succeeded) throw InputError(path, "cannot be saved: " + system_reason());
}

void save_file(const Path& path, std::string_view bytes) {
    write_files({{find_destination(path), bytes}});
}

void save_files(std::span<const FileContent> files) {
    std::vector<Write> writes;
    for (const FileContent& file : files)
        writes.push_back({find_destination(file.path), file.bytes});
    write_files(std::move(writes));
}

} // namespace shadelab
