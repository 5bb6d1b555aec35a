#pragma once

#include "core/base/decode.hpp"
#include "core/text/buffer.hpp"

namespace shadelab {

/// One shader file in the editor: its buffer, and what is stored on disk or in the saved preset.
class Document {
public:
    Document(std::string id, DecodedText stored, bool on_disk);

    [[nodiscard]] const std::string& id() const { return id_; }
    /// Otherwise the preset carries its edits.
    [[nodiscard]] bool on_disk() const { return on_disk_; }
    [[nodiscard]] TextBuffer& buffer() { return buffer_; }
    [[nodiscard]] const std::string& text() const;
    [[nodiscard]] bool modified() const { return text() != stored_.text; }

    /// The stored text is now this. The buffer follows unless it has edits; then there is a conflict.
    void take_stored(DecodedText stored);
    /// Makes a conflict of any edits, for when they may be older than the stored text.
    void doubt_stored() {
        if (modified()) conflict_ = stored_;
    }
    [[nodiscard]] bool has_conflict() const { return conflict_.has_value(); }
    /// Either choice leaves the other version one undo away.
    void keep_own_version();
    void take_stored_version();

    /// It has edits, and lies inside another file that cannot take them.
    [[nodiscard]] bool needs_own_file() const;
    /// Writes the text back to where it came from on disk. Throws `InputError`.
    void save();
    /// Writes the text to `path` in the encoding that it came in, and lives there from now on. Throws `InputError`.
    void save_to(const std::string& path);
    void mark_saved() { stored_.text = text(); }

private:
    /// A shader that has only moved up or down in its host has not changed, so its edits move with it.
    void follow_padding(const std::string& stored);

    std::string id_;
    bool on_disk_;
    TextBuffer buffer_;
    DecodedText stored_;
    std::optional<DecodedText> conflict_;
    mutable std::string text_; ///< The buffer's, as of `text_revision_`.
    mutable std::uint64_t text_revision_ = 0;
};

} // namespace shadelab
