#include "app/workspace/document.hpp"

#include "core/base/strings.hpp"
#include "core/files/host_file.hpp"
#include "core/os/save.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// Without the blank lines and the indent that kept a shader at its place in its host.
std::string without_margins(std::string_view text) {
    const std::vector<std::string_view> lines = split(text, '\n');
    std::size_t indent = std::string_view::npos;
    for (const std::string_view line : lines)
        indent = std::min(indent, line.find_first_not_of(" \t"));
    std::string result;
    for (const std::string_view line : lines)
        if (!trim(line).empty())
            result.append(line.substr(indent)).append("\n");
        else if (!result.empty() && !result.ends_with("\n\n"))
            result += '\n';
    if (result.ends_with("\n\n")) result.pop_back();
    return result;
}

} // namespace

Document::Document(std::string id, DecodedText stored, bool on_disk)
    : id_(std::move(id)), on_disk_(on_disk), buffer_(stored.text), stored_(std::move(stored)), text_(stored_.text) {}

const std::string& Document::text() const {
    if (text_revision_ != buffer_.revision()) text_ = buffer_.text();
    text_revision_ = buffer_.revision();
    return text_;
}

void Document::follow_padding(const std::string& stored) {
    const std::string& old = stored_.text;
    const std::size_t alike = std::ranges::mismatch(old, stored).in1 - old.begin();
    const std::size_t start = alike == 0 ? 0 : old.find_last_not_of('\n', alike - 1) + 1;
    const auto padding = [&](const std::string& of) {
        return std::min(of.find_first_not_of('\n', start), of.size()) - start;
    };
    if (old.substr(start + padding(old)) != stored.substr(start + padding(stored)) ||
        text().compare(0, start, old, 0, start) != 0)
        return;
    std::string moved = text();
    buffer_.replace_all(moved.replace(start, std::min(padding(old), padding(moved)), padding(stored), '\n'));
    stored_.text = stored;
}

void Document::take_stored(DecodedText stored) {
    if (modified() && stored.text != stored_.text && is_hosted(id_)) follow_padding(stored.text);
    if (conflict_ && stored.text == conflict_->text && stored.text != text()) return;
    conflict_.reset();
    if (stored.text != stored_.text && stored.text != text()) {
        if (modified()) {
            conflict_ = std::move(stored);
            return;
        }
        buffer_.replace_all(stored.text);
    }
    stored_ = std::move(stored);
}

void Document::keep_own_version() {
    const std::string own = text();
    take_stored_version();
    buffer_.replace_all(own);
}

void Document::take_stored_version() {
    if (conflict_) stored_ = std::move(*conflict_);
    conflict_.reset();
    buffer_.replace_all(stored_.text);
}

bool Document::needs_own_file() const {
    return on_disk_ && modified() && is_hosted(id_) && !host_with_edit(id_, text());
}

void Document::save() {
    if (!is_hosted(id_)) return save_to(id_);
    const std::optional<std::string> bytes = host_with_edit(id_, text());
    if (!bytes) throw InputError(id_, "this shader cannot be written back in place; save it as a file of its own");
    save_file(host_of(id_), *bytes);
    mark_saved();
}

void Document::save_to(const std::string& path) {
    const std::string own = is_hosted(id_) ? without_margins(text()) : text();
    save_file(path, encode_text(own, stored_.format));
    if (own != text()) buffer_.replace_all(own);
    id_ = path;
    on_disk_ = true;
    conflict_.reset();
    mark_saved();
}

} // namespace shadelab
