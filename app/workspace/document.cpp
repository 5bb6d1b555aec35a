#include "app/workspace/document.hpp"

#include "core/os/save.hpp"

namespace shadelab {

Document::Document(std::string id, DecodedText stored, bool on_disk)
    : id_(std::move(id)), on_disk_(on_disk), buffer_(stored.text), stored_(std::move(stored)), text_(stored_.text) {}

const std::string& Document::text() const {
    if (text_revision_ != buffer_.revision()) text_ = buffer_.text();
    text_revision_ = buffer_.revision();
    return text_;
}

void Document::take_stored(DecodedText stored) {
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

void Document::save_to(const std::string& path) {
    save_file(path, encode_text(text(), stored_.format));
    id_ = path;
    on_disk_ = true;
    conflict_.reset();
    mark_saved();
}

} // namespace shadelab
