#pragma once

#include "core/rewrite/value_maker.hpp"

namespace shadelab {

/// Runs one stage's statements on values in place of numbers.
class Tracer {
public:
    Tracer(Flow& flow, ValueMaker& maker, const ShaderText& stage) : flow_(flow), maker_(maker), stage_(stage) {}

    /// `before` is the stage that feeds this one, if it is known.
    [[nodiscard]] StageFlow run(const StageFlow* before, std::span<const ShaderInput> inputs);

private:
    /// One way through the function that is being run.
    struct Path {
        Variables variables;
        const Value* guard = nullptr; ///< Within the function.
        const Value* result = nullptr;
        bool is_open = true; ///< No jump has left it.
    };
    using Paths = std::vector<Path>;

    struct Frame {
        const Declaration* function = nullptr;
        const Moment* caller = nullptr;
        const Value* guard = nullptr; ///< Of the call.
        Paths returns, breaks, continues;
    };

    // The stage's borders, in flow.cpp.
    const Value* start_of(const Declaration& global);
    const Value* input(const Port& port, const StageFlow* before, std::span<const ShaderInput> inputs);
    const Value* varying(const std::string& name, const std::string& type, const Declaration* record,
                         const Value* source);
    const Value*& variable(const Declaration* declared);
    const Declaration* built_in(const std::string& name);

    // Statements, in trace_statements.cpp.
    void begin(const Node& statement);
    void execute(const Node& statement);
    void jump(const Node& statement);
    void branch(const Node& statement, std::size_t child);
    void cases(const Node& statement);
    void loop(const Node& statement);
    void fork(const Value* condition, const std::function<void()>& yes, const std::function<void()>& no);
    void rejoin(Paths paths, Value::Kind kind);
    Path merged(Path a, Path b, const Value* condition, Value::Kind kind);
    void set_guard(const Value* guard);

    // Expressions, in trace_expressions.cpp.
    const Value* evaluate(const Node& node);
    Value* compute(const Node& node);
    Value* part_of(const Node& node);
    Value* assignment(const Node& node);
    Value* call(const Node& node);
    const Value* enter(const Declaration& function, const Node* call, const Values& arguments);
    void store(const Node& target, const Value* value);

    Flow& flow_;
    ValueMaker& maker_;
    const ShaderText& stage_;
    StageFlow result_;
    std::map<std::string, const Declaration*> built_ins_;
    Path path_;
    Frame frame_;
    std::vector<const Declaration*> written_; ///< Each store's variable.
    int depth_ = 0;
};

} // namespace shadelab
