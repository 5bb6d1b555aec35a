#include "app/workspace/recovery.hpp"
#include "core/files/programs.hpp"
#include "core/scene/open.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string vertex(const std::string& output = "a") {
    return "varying vec3 " + output + "; void main() { gl_Position = p; }\n";
}

std::string fragment(const std::string& input = "a") {
    return "varying vec3 " + input + "; void main() { gl_FragColor = c; }\n";
}

std::string script(const std::string& id, const std::string& text) {
    return "<script id=\"" + id + "\" type=\"x-shader\">\r\n" + text + "</script>\r\n";
}

class HostedFiles : public testing::Test {
protected:
    /// "name: vertex geometry fragment" of each program.
    std::vector<std::string> programs(const std::string& argument) {
        Progress progress;
        std::vector<std::string> rows;
        for (const ShaderSet& set : find_programs(dir / argument, progress)) {
            std::string& row = rows.emplace_back(set.name + ':');
            for (const std::string& id : {set.vertex, set.geometry, set.fragment})
                if (!id.empty()) row += ' ' + file_name(id);
        }
        return rows;
    }

    Workspace open(const Path& file) { return Workspace(with_files({}, std::array{file}, 0)); }

    static void edit(Workspace& workspace, const std::string& id, std::string_view from, std::string_view to) {
        Document& document = *workspace.open_document(id);
        std::string text = document.text();
        document.buffer().replace_all(text.replace(text.find(from), from.size(), to));
    }

    TempDir dir;
};

TEST_F(HostedFiles, AFolderIsPairedByNameThenByVariables) {
    dir.write("default.vert", vertex("n"));
    dir.write("toon.frag", fragment("n"));
    dir.write("phongVertex.txt", vertex());
    dir.write("phongFragment", fragment());
    dir.write("library.frag", "vec3 helper() { return vec3(0); }");
    dir.write("wire/wire.vs", vertex());
    dir.write("wire/wire.gs", "in vec3 a[]; out vec3 b; void main() { EmitVertex(); }");
    dir.write("wire/wire.fs", fragment("b"));
    dir.write("web/page.html", script("v", vertex()) + script("f", fragment()));
    dir.write(".git/old.frag", fragment());
    dir.write("data.bin", std::string(9, '\0'));
    EXPECT_THAT(programs(""),
                ElementsAre("phong: phongVertex.txt phongFragment", "toon: default.vert toon.frag",
                            "wire/wire: wire.vs wire.gs wire.fs", "web/page.html: page.html#v page.html#f"));
    EXPECT_THAT(programs("wire#wire"), ElementsAre("wire: wire.vs wire.gs wire.fs"));
}

TEST_F(HostedFiles, AProgramOrAShaderCanBeNamed) {
    dir.write("a#1.html", script("lamp-fs", fragment()) + script("lamp-vs", vertex()) + script("lit-fs", fragment()) +
                              script("lit-vs", vertex()));
    const std::string lit = "lit: a#1.html#lit-vs a#1.html#lit-fs";
    EXPECT_THAT(programs("a#1.html"), ElementsAre("lamp: a#1.html#lamp-vs a#1.html#lamp-fs", lit));
    EXPECT_THAT(programs("a#1.html#lit"), ElementsAre(lit));
    EXPECT_THAT(programs("a#1.html#2"), ElementsAre(lit));
    EXPECT_THAT(programs("a#1.html#lamp-vs"), ElementsAre(": a#1.html#lamp-vs"));
    EXPECT_THAT(programs("a#1.html#L8"), ElementsAre(": a#1.html#lit-fs"));
    EXPECT_THAT(problem_of([&] { programs("a#1.html#3"); }).message, HasSubstr("#lamp, #lit"));
}

TEST_F(HostedFiles, NamelessShadersPairWithTheirNeighbours) {
    const std::string pair = "f(`" + fragment() + "`, `" + vertex() + "`)\n";
    dir.write("a.js", pair + "g(`" + fragment() + "`)\n" + pair);
    EXPECT_THAT(programs("a.js"),
                ElementsAre("1: a.js#vertex a.js#fragment", testing::_, "3: a.js#vertex-2 a.js#fragment-3"));
}

TEST_F(HostedFiles, WhatHoldsNoShaderIsRefused) {
    dir.write("a/main.c", "void main() { puts(\"hello\"); }");
    EXPECT_THAT(problem_of([&] { programs("a/main.c"); }).message, HasSubstr("holds no vertex or fragment shader"));
    EXPECT_THAT(problem_of([&] { programs("a"); }).message, HasSubstr("in this folder"));
}

TEST_F(HostedFiles, BothStagesAreSavedInPlaceThoughOneMovesTheOther) {
    const Path page = dir.write("a.html", "<p>\xE9</p>\n" + script("v", vertex()) + script("f", fragment()));
    Workspace workspace = open(page);
    EXPECT_EQ(workspace.open_document(page + "#v")->text(), "\n\n" + vertex());
    edit(workspace, page + "#v", "= p;", "=\n\nq;");
    edit(workspace, page + "#f", "= c", "= d");
    workspace.save_files();
    EXPECT_FALSE(workspace.files_modified());
    EXPECT_EQ(read_bytes(page), "<p>\xE9</p>\n" +
                                    script("v", "varying vec3 a; void main() { gl_Position =\r\n\r\nq; }\n") +
                                    script("f", "varying vec3 a; void main() { gl_FragColor = d; }\n"));
}

TEST_F(HostedFiles, OnlyAChangeToTheShaderItselfIsAConflict) {
    const Path page = dir.write("a.html", script("f", fragment()));
    Workspace workspace = open(page);
    edit(workspace, page + "#f", "= c", "= d");
    EXPECT_THAT(workspace.files(), ElementsAre(page));
    dir.write("a.html", "<p>\n</p>\n" + script("f", fragment()));
    workspace.reload({page});
    EXPECT_EQ(workspace.open_document(page + "#f")->text(),
              "\n\n\nvarying vec3 a; void main() { gl_FragColor = d; }\n");
    EXPECT_FALSE(workspace.open_document(page + "#f")->has_conflict());

    dir.write("a.html", script("f", fragment("theirs")));
    EXPECT_THAT(problem_of([&] { workspace.save_files(); }).message, HasSubstr("changed by another program"));
    EXPECT_EQ(read_bytes(page), script("f", fragment("theirs")));
}

TEST_F(HostedFiles, AShaderInPiecesMovesToAFileOfItsOwn) {
    const std::string code = "\n\ns = \"void main() {\\n\"\n    \"  gl_FragColor = c;\\n\"\n    \"}\\n\";";
    const Path host = dir.write("a.c", code);
    Workspace workspace = open(host);
    edit(workspace, host + "#s", "= c", "= d");
    EXPECT_TRUE(workspace.open_document(host + "#s")->needs_own_file());
    EXPECT_THAT(problem_of([&] { workspace.save_files(); }).message, HasSubstr("file of its own"));
    EXPECT_THAT(problem_of([&] { workspace.move_to_disk(host + "#s", host); }).message, HasSubstr("replace"));
    workspace.move_to_disk(host + "#s", dir / "s.frag");
    EXPECT_EQ(read_bytes(dir / "s.frag"), "void main() {\n  gl_FragColor = d;\n}\n");
    EXPECT_EQ(workspace.scene().views[0].fragment, dir / "s.frag");
    EXPECT_EQ(read_bytes(host), code);
}

TEST_F(HostedFiles, RecoveryAndPresetsKeepThem) {
    const Path page = dir.write("a.html", script("v", vertex()) + script("f", fragment()));
    {
        Workspace workspace = open(page);
        workspace.save_preset_as(dir / "p.json");
        edit(workspace, page + "#f", "= c", "= d");
        Recovery recovery(dir / "state", [] {});
        recovery.keep(workspace.snapshot(), workspace.preset());
        recovery.leave_behind();
    }
    EXPECT_THAT(read_bytes(dir / "p.json"), HasSubstr(R"("fragment": "a.html#f")"));
    Workspace recovered = recover(find_leftovers(dir / "state").at(0));
    EXPECT_FALSE(recovered.preset_modified());
    recovered.save_files();
    EXPECT_THAT(read_bytes(page), HasSubstr("gl_FragColor = d"));
}

} // namespace
} // namespace shadelab::test
