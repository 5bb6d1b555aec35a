#include "core/glsl/edits.hpp"
#include "core/glsl/preprocess.hpp"
#include "core/text/symbols.hpp"

#include <gmock/gmock.h>

namespace shadelab {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string bracketed(const Node& node) {
    std::string text = node.text;
    for (const Node* child : node.children)
        text += ' ' + bracketed(*child);
    return node.children.empty() ? text : '(' + text + ')';
}

std::vector<std::string> declared_names(std::string_view glsl) {
    std::vector<std::string> names;
    const std::shared_ptr<const SyntaxTree> tree = parse(generate(glsl));
    for (const Declaration& each : tree->declarations)
        names.push_back(each.name);
    return names;
}

/// That of `expression`, which stands after some declarations.
std::string type_of(const std::string& expression) {
    const auto tree = parse(generate(R"(
        struct Lamp { vec3 at; float power[2]; };
        uniform Lamp lamps[4]; uniform mat4x3 m; uniform sampler2DShadow depth;
        in Data { ivec2 cell; } data;
        float twice(float x); vec2 twice(vec2 x);
        vec4 v = )" + expression + ';'));
    return tree->declarations.back().value->type;
}

std::string times(std::string_view text, int count) {
    std::string result;
    for (int i = 0; i < count; ++i)
        result += text;
    return result;
}

TEST(Syntax, OperatorsBindAsInTheSpecification) {
    for (const auto& [text, tree] : {std::pair{"a - b - c * -d++", "(- (- a b) (* c (- (++ d))))"},
                                     {"a = b += c ? d : e ? f : g", "(= a (+= b (? c d (? e f g))))"},
                                     {"a || b && c == d < e << f, g", "(, (|| a (&& b (== c (< d (<< e f))))) g)"},
                                     {"(a + b).x[f(c, d)]", "([ (x (+ a b)) (f c d))"}})
        EXPECT_EQ(bracketed(parse_expression(generate(text))->nodes.back()), tree);
}

TEST(Syntax, ExpressionsHaveTypes) {
    for (const auto& [expression, type] : {std::pair{"lamps[1].at.xy", "vec2"},
                                           {"lamps[0].power", "float[]"},
                                           {"m * vec4(1)", "vec3"},
                                           {"lamps[0].at * m", "vec4"},
                                           {"m[0][1]", "float"},
                                           {"data.cell.x", "int"},
                                           {"2 * data.cell * 0.5 > 1.0", "bool"},
                                           {"twice(gl_FragCoord.xy)", "vec2"},
                                           {"twice(1)", "float"},
                                           {"step(0.5, normalize(lamps[0].at))", "vec3"},
                                           {"texture(depth, vec3(0))", "float"},
                                           {"unknown + 1.0", ""}})
        EXPECT_EQ(type_of(expression), type) << expression;
}

TEST(Syntax, ANameMeansTheInnermostDeclarationBeforeIt) {
    const Tokens tokens =
        generate("int a; void f(int a) { { vec2 a = vec2(a); a; } for (bool a;;) a; a; } void g() { a; }");
    const auto tree = parse(tokens);
    std::vector<std::string> meanings;
    for (const Node& node : tree->nodes)
        if (node.kind == Node::Kind::name) meanings.push_back(node.type + (node.declared->is_global ? " global" : ""));
    EXPECT_THAT(meanings, ElementsAre("int", "vec2", "bool", "int", "int global"));
    EXPECT_FALSE(tree->first_error);
}

TEST(Syntax, ConstantsAreFolded) {
    const auto tree = parse(generate("const int n = 0x10 / 4; float a[n * 2 - 1]; layout(location = n) in vec3 p;"));
    EXPECT_EQ(tree->find_global("a")->size->constant, 7);
    EXPECT_EQ(tree->find_global("p")->location(), 4);
}

TEST(Syntax, LaterKeywordsCanBeNames) {
    EXPECT_THAT(declared_names("uniform float smooth; void f() { vec4 sample; sample.x = smooth; float layout; }"),
                ElementsAre("smooth", "f", "sample", "layout"));
}

TEST(Syntax, WhatFollowsHalfTypedTextIsStillRead) {
    for (const char* half : {"x = ", "x.", "norm", "max(x, ", "if (x", "x = 1.0", "for (int", ") ]", "x[", "x ? 1"})
        EXPECT_THAT(declared_names("void f() { float x; " + std::string(half) + "\nvec3 y; }\nfloat z;"),
                    testing::IsSupersetOf({"f", "x", "y", "z"}))
            << half;
    const auto open = parse(generate("void f() { if (true) { float x;\nvoid main() {}"));
    EXPECT_EQ(open->find_function("main")->owner, nullptr);
    EXPECT_TRUE(open->is_cut_short);
}

TEST(Syntax, NestingHasALimitAndLengthHasNone) {
    const auto problems = [](const std::string& body) {
        const Problems found = preprocess(Stage::fragment, "a", {{{"a", "void main() {" + body + '}'}}}, {}).problems;
        return found.empty() ? "" : found[0].message;
    };
    EXPECT_EQ(problems(times("if (a) {", 127) + times("-f(", 127) + '1' + times(")", 127) + ';' + times("}", 127)), "");
    EXPECT_EQ(problems(times("if (a) b; else ", 20'000) + "x = 1" + times(" + 1", 20'000) + ';'), "");
    for (const char* opening : {"{", "(", "- ", "if (a) ", "a = ", "a ? b : "})
        EXPECT_THAT(problems(times(opening, 5000)), HasSubstr("limit of 256")) << opening;
}

TEST(Edits, NestAndKeepTheLineOfWhatTheyStandBy) {
    std::optional<Origin> open_comment;
    Tokens tokens;
    for (const Tokens& line : logical_lines("a +\nb", 0, open_comment))
        tokens.insert(tokens.end(), line.begin(), line.end());
    const auto tree = parse_expression(tokens);
    Edits edits(tokens);
    for (const Node& node : tree->nodes)
        edits.wrap(node, node.children.empty() ? "f(" : "g(", ")");
    edits.replace(2, "c");
    edits.prepend("h");
    std::string text;
    for (const Token& token : edits.result())
        text += token.text + std::to_string(token.origin.line);
    EXPECT_EQ(text, "h0g1(1f1(1a1)1+1f2(2c2)2)2");
}

TEST(Symbols, HaveTheirSignatureAndTheirComment) {
    EXPECT_THAT(
        declared_symbols("#define N 4 // Lamps\n// Brightens.\nvec3 lift(vec3 c,\n    float by) { float own; }\n"
                         "layout(location = 0) in vec3 a, b[2];\nconst float PI = 3.14;\nstruct S { int k; };"),
        ElementsAre(Symbol{"N", "#define N 4", "Lamps"}, Symbol{"lift", "vec3 lift(vec3 c, float by)", "Brightens."},
                    Symbol{"a", "in vec3 a", ""}, Symbol{"b", "in vec3 b[2]", ""},
                    Symbol{"PI", "const float PI = 3.14", ""}, Symbol{"S", "struct S", ""}, Symbol{"k", "int k", ""}));
}

TEST(Symbols, TheOneInScopeComesFirst) {
    const TextBuffer buffer("vec3 n;\nvoid f() {\n  float n;\n  n\n}\nvoid g() {\n  n\n}");
    SymbolIndex index;
    const auto meaning = [&](int line) {
        const std::vector<const Symbol*> symbols = index.around(buffer, line);
        return (*std::ranges::find(symbols, "n", &Symbol::name))->signature;
    };
    EXPECT_EQ(meaning(3), "float n");
    EXPECT_EQ(meaning(6), "vec3 n");
}

} // namespace
} // namespace shadelab
