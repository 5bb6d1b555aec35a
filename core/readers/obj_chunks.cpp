#include "core/readers/obj_chunks.hpp"

namespace shadelab {
namespace {

/// The place after the last line end, at or past `from`, that no backslash continues. 0 if there is none.
std::size_t end_of_last_statement(std::string_view text, std::size_t from) {
    for (std::size_t end = text.size() - 1; end > from; --end) {
        if (text[end - 1] != '\n' && (text[end - 1] != '\r' || text[end] == '\n')) continue;
        const std::size_t last = text.find_last_not_of(" \t\r\n", end - 1);
        if (last == std::string_view::npos || text[last] != '\\') return end;
        end = last + 1;
    }
    return 0;
}

} // namespace

ObjChunks::ObjChunks(const Path& path) : file_(path, mesh_limit) {
    std::string head(4096, '\0');
    head.resize(file_.read(0, head));
    if (is_utf16(head)) decoded_ = read_text_file(path, mesh_limit).text;
}

bool ObjChunks::next(std::string& text) {
    text = unfinished_;
    unfinished_.clear();
    while (offset_ < size()) {
        const std::size_t known = text.size();
        text.resize(known + std::min<std::uint64_t>(chunk_size, size() - offset_));
        const std::span<char> room = std::span(text).subspan(known);
        const std::size_t count =
            decoded_ ? decoded_->copy(room.data(), room.size(), offset_) : file_.read(offset_, room);
        text.resize(known + count);
        // A zero byte ends the reading too: the parser will refuse it, and a binary file may have no line end at all.
        const bool last = count < room.size() || text.find('\0', known) != std::string::npos;
        offset_ = last ? size() : offset_ + count;
        if (offset_ == size()) break;
        if (const std::size_t end = end_of_last_statement(text, known); end > 0) {
            unfinished_.assign(text, end);
            text.resize(end);
            break;
        }
    }
    return !text.empty();
}

} // namespace shadelab
