#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/os/save.hpp"
#include "core/os/user_folders.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

std::string read_error(const Path& path, SizeLimit limit = shader_limit) {
    const Problem problem = problem_of([&] { std::ignore = read_text_file(path, limit); });
    EXPECT_EQ(problem.file, path);
    return problem.message;
}

TEST(Files, AReadSaysWhyItFails) {
    const TempDir dir;
    EXPECT_EQ(read_file(dir.write("a", "1234"), {4, "four"}), "1234");
    EXPECT_EQ(read_error(dir.write("a", "12345"), {4, "four"}), "is larger than four");
    EXPECT_THAT(read_error(our_path(dir.path())), HasSubstr("is a folder"));
    EXPECT_THAT(read_error(dir / "gone"), HasSubstr("no such file"));
    EXPECT_THAT(read_error(our_path(source_path("tests/data/obj/maps/corners.png"))), HasSubstr("binary"));
}

TEST(Files, AReadOfAPieceStopsAtTheEnd) {
    const TempDir dir;
    const InputFile file(dir.write("a", "0123456789"), shader_limit);
    std::string piece(4, ' ');
    EXPECT_EQ(file.read(8, piece), 2U);
    EXPECT_EQ(piece, "89  ");
    EXPECT_EQ(file.read(10, piece), 0U);
}

TEST(Files, NamesMayHaveAnyCharacters) {
    const TempDir dir;
    const Path folder = dir / "свет 光/💡", file = join_path(folder, "é.frag");
    make_folder(folder);
    save_file(file, "a\r\nb\n\x1A!");
    EXPECT_EQ(read_bytes(std_path(file)), "a\r\nb\n\x1A!");
    EXPECT_EQ(read_file(file, shader_limit), "a\r\nb\n\x1A!");
    EXPECT_THAT(names_in_folder(folder), ElementsAre("é.frag"));
    remove_file(file);
    EXPECT_FALSE(path_exists(file));
}

TEST(Files, PathsMayBeLong) {
    const TempDir dir;
    const std::string name(120, 'x');
    const Path folder = dir / (name + '/' + name + '/' + name), file = join_path(folder, "a.frag");
    make_folder(folder);
    save_file(file, "old");
    save_file(file, "new");
    EXPECT_EQ(read_file(file, shader_limit), "new");
    EXPECT_EQ(real_path(file), join_path(real_path(folder), "a.frag"));
    EXPECT_THAT(names_in_folder(folder), ElementsAre("a.frag"));
}

TEST(Files, AFolderIsListedWithKindsAndSizes) {
    const TempDir dir;
    dir.write("b/c", "");
    dir.write("a", "123");
    using testing::FieldsAre;
    EXPECT_THAT(list_folder(our_path(dir.path())), ElementsAre(FieldsAre("a", false, 3U), FieldsAre("b", true, 0U)));
    EXPECT_TRUE(is_folder(dir / "b") && !is_regular_file(dir / "b"));
    EXPECT_TRUE(is_regular_file(dir / "a") && !is_folder(dir / "a"));
    EXPECT_THAT(problem_of([&] { std::ignore = list_folder(dir / "gone"); }).message, HasSubstr("no such file"));
}

TEST(Files, ARealPathNeedNotExist) {
    const TempDir dir;
    dir.write("a/b", "");
    EXPECT_EQ(real_path(dir / "a/../a/x/y"), join_path(real_path(dir / "a"), "x/y"));
    EXPECT_TRUE(is_absolute(current_folder()));
    EXPECT_EQ(real_path("not there"), join_path(current_folder(), "not there"));
}

TEST(Files, TimesTellTheNewerFile) {
    const TempDir dir;
    const Path older = dir.write("older", ""), newer = dir.write("newer", "");
    fs::last_write_time(std_path(older), fs::last_write_time(std_path(newer)) - std::chrono::seconds(10));
    ASSERT_TRUE(modified_time(older));
    EXPECT_GT(modified_time(newer), modified_time(older));
    EXPECT_FALSE(modified_time(dir / "gone"));
}

TEST(Files, ASaveThatIsRefusedChangesNothing) {
    const TempDir dir;
    const Path kept = dir.write("kept", "old"), locked = dir.write("locked", "old");
    fs::permissions(std_path(locked), fs::perms(0444));
    for (const Path& path : {locked, our_path(dir.path()), dir / "gone/file"}) {
        const std::vector<FileContent> files{{kept, "new"}, {dir / "fresh", "new"}, {path, "new"}};
        EXPECT_EQ(problem_of([&] { save_files(files); }).file, path);
        EXPECT_THAT(names_in_folder(our_path(dir.path())), testing::UnorderedElementsAre("kept", "locked"));
        EXPECT_EQ(read_bytes(std_path(kept)) + read_bytes(std_path(locked)), "oldold");
    }
    fs::permissions(std_path(locked), fs::perms(0666));
}

TEST(Files, TheUsersFoldersAreAbsolute) {
    EXPECT_TRUE(is_absolute(home_folder()) && is_absolute(settings_path()) && is_absolute(recovery_folder()));
    EXPECT_THAT(settings_path(), testing::EndsWith("/shadelab/settings.json"));
}

} // namespace
} // namespace shadelab::test
