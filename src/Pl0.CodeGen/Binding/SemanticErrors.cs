using Pl0.Lexing;
using Pl0.Machine;
using Pl0.Parsing;
using static Pl0.Parsing.DiagnosticCode;

namespace Pl0.CodeGen;

/// <summary>The wording of every diagnostic that the binder gives. It drops those that stand where the parser had to guess.</summary>
internal sealed class SemanticErrors(DiagnosticBag bag, SyntaxTree tree)
{
    // Names

    public void NotDeclared(SyntaxNode name, string? suggestion) => bag.Add(Undeclared, Severity.Error, name.Span, suggestion is null
        ? (FormattableString)$"{Quote(name)} is not declared"
        : $"{Quote(name)} is not declared; did you mean {SourceExcerpt.Quote(suggestion)}?");

    public void Redeclared(SyntaxNode name, Symbol earlier) =>
        Error(DeclaredTwice, name.Span, $"{Quote(name)} is already declared in this block, {Where(earlier)}; rename one of the two");

    public void Ambiguous(SyntaxNode name, Symbol one, Symbol other) =>
        Error(AmbiguousName, name.Span, $"{Quote(name)} could mean {Quote(one)} or {Quote(other)}; write it in the case of its declaration");

    public void PassesNearerName(SyntaxNode name, Symbol chosen, Symbol nearer) =>
        Warning(NearerNameDiffersInCase, name.Span, $"{Quote(name)} means the name declared {Where(chosen)}, not the nearer {Quote(nearer)} {Where(nearer)}; rename one of the two");

    public void Indexed(SyntaxNode name, Symbol symbol) =>
        Error(NotAnArray, name.Span, $"{Quote(name)} is {Describe(symbol)}, not an array, and takes no index");

    public void NotIndexed(SyntaxNode name) =>
        Error(IndexExpected, name.Span, $"{Quote(name)} is an array; choose one element with an index in '[ ]'");

    public void DiffersFromHost(SyntaxNode name, VariableSymbol host) => Error(HostVariableMismatch, name.Span, host.IsArray
        ? (FormattableString)$"the host gives {Quote(name)} as an array of {host.Length} {NameOf(host.Type)}s; declare it so, or not at all"
        : $"the host gives {Quote(name)} as a variable that holds {WithArticle(host.Type)}; declare it so, or not at all");

    public void HostNameInOtherCase(SyntaxNode name, Symbol host) =>
        Warning(HostVariableDiffersInCase, name.Span, $"{Quote(name)} is a new variable, not the host's {Quote(host)}; write it in the same case to mean that one");

    public void Assigned(SyntaxNode name, Symbol symbol) => Error(NotAVariable, name.Span, symbol is ConstantSymbol
        ? (FormattableString)$"{Quote(name)} is a constant; declare it with 'var' to change it"
        : $"{Quote(name)} is {Describe(symbol)}, not a variable, and cannot be given a value here");

    public void NoTarget(TextSpan span, string purpose) =>
        Error(VariableExpected, span, $"a variable expected {purpose}");

    // Constants and sizes

    public void NoConstant(SyntaxNode node, bool isSize) =>
        Error(isSize ? NotConstant : ConstantValueExpected, node.Span, $"{Quote(node)} is not constant; only numbers and other constants can stand here");

    public void ConstantFaults(SyntaxNode node, FaultKind fault) => Error(ConstantFault, node.Span, fault == FaultKind.DivisionByZero
        ? (FormattableString)$"this constant expression divides by zero"
        : $"this constant expression overflows: its value is too large");

    public void SizeNotPositive(SyntaxNode node, long size) =>
        Error(BadArraySize, node.Span, $"an array needs at least 1 element, but this size is {size}");

    public void IndexOutside(SyntaxNode index, long value, VariableSymbol array) =>
        Warning(IndexOutOfRange, index.Span, $"the index {value} is outside {Quote(array)}, whose {array.Length} elements are numbered 0 to {array.Length - 1}");

    public void FrameOverflows(TextSpan span) =>
        Error(FrameTooLarge, span, $"the variables of this block need more than the limit of {Frame.MaxSize:N0} cells");

    public void RoutineTooDeep(SyntaxNode name) =>
        Error(RoutinesNestedTooDeeply, name.Span, $"routines are nested deeper than the machine's limit of {Verifier.MaxRoutineDepth:N0}");

    // Calls and jumps

    public void Called(SyntaxNode name, Symbol symbol) =>
        Error(NotARoutine, name.Span, $"{Quote(name)} is {Describe(symbol)}, and cannot be called");

    public void GivesNoValue(SyntaxNode name, Symbol routine) => Error(NotAValue, name.Span, routine is RoutineSymbol && tree.Language == Language.Pl0
        ? (FormattableString)$"{Quote(name)} is a procedure and gives no value; declare it with 'function' to use it in an expression"
        : $"{Quote(name)} returns no value, so it can only be called as a statement");

    public void FunctionAsVariable(SyntaxNode name) =>
        Error(NotAValue, name.Span, $"{Quote(name)} is a function, not a variable{(tree.Language == Language.Sw ? "; call it with 'call' and '( )'" : "")}");

    public void ArgumentCount(SyntaxNode name, int expected, int given) =>
        Error(WrongArgumentCount, name.Span, $"{Quote(name)} takes {expected} argument{(expected == 1 ? "" : "s")}, but is given {given}");

    public void NotReferable(SyntaxNode argument, Symbol callee, int position) =>
        Error(ReferenceNeedsVariable, argument.Span, $"parameter {position} of {Quote(callee)} is a 'var' parameter, so its argument must be a variable or an array element");

    public void NoLoop(SyntaxNode jump) =>
        Error(OutsideLoop, jump.Span, $"{Quote(jump)} can stand only inside a loop{(jump.Kind == SyntaxKind.Break ? " or a switch" : "")}");

    // Types

    public void WrongOperand(TextSpan @operator, string needs, TypeSymbol found) =>
        Error(WrongOperandType, @operator, $"{SourceExcerpt.Quote(tree.Source.Slice(@operator))} needs {needs}, but is given {WithArticle(found)}");

    public void ComparesBoolWithNumber(SyntaxNode relation) =>
        Error(WrongOperandType, relation.Span, $"{Quote(relation)} cannot compare a bool with a number");

    public void WrongArgument(SyntaxNode argument, Symbol callee, int position, TypeSymbol expected, TypeSymbol found) =>
        Error(WrongArgumentType, argument.Span, $"argument {position} of {Quote(callee)} must be {WithArticle(expected)}, but this is {WithArticle(found)}");

    public void TextAsArgument(SyntaxNode text) =>
        Error(WrongArgumentType, text.Span, $"a string can only be written; it is no argument of a routine");

    public void WrongValue(SyntaxNode value, TypeSymbol expected, TypeSymbol found) =>
        Error(WrongAssignedType, value.Span, $"the variable holds {WithArticle(expected)}, but this is {WithArticle(found)}");

    public void ConvertsBool(SyntaxNode operand) =>
        Error(WrongConversion, operand.Span, $"only a number can be converted, but this is a bool");

    public void ConvertsNoVariable(SyntaxNode operand) =>
        Error(WrongConversion, operand.Span, $"a conversion that stands as a statement changes the type of a variable, so it takes a variable's bare name");

    public void BadLoopPart(SyntaxNode node, string part, TypeSymbol found) =>
        Error(BadLoopBound, node.Span, $"the {part} of 'for' must be an integer, but this is {WithArticle(found)}");

    public void NoInteger(SyntaxNode node, string what, TypeSymbol found) =>
        Error(IntegerExpected, node.Span, $"{what} must be an integer, but this is {WithArticle(found)}");

    public void NoCondition(SyntaxNode node, TypeSymbol found) =>
        Error(RelationExpected, node.Span, $"a condition expected, but this is {WithArticle(found)}; add a relation that compares it with something");

    public void ResultsMix(SyntaxNode value, Symbol function, TypeSymbol found) =>
        Error(MixedResults, value.Span, $"{Quote(function)} returns {WithArticle(function.Type)} elsewhere, but this is {WithArticle(found)}");

    public void Truncates(SyntaxNode value) =>
        Warning(Truncation, value.Span, $"this {NameOf(TypeSymbol.Real)} is stored in an integer and loses its fraction{(tree.Language == Language.Sw ? "; use 'toint' if that is meant" : "")}");

    public void AlreadyOfType(SyntaxNode variable, TypeSymbol type) =>
        Warning(NeedlessConversion, variable.Span, $"{Quote(variable)} is already {WithArticle(type)}, so this conversion changes nothing");

    public void StepGivesNewValue(SyntaxNode step) =>
        Warning(IncrementInExpression, step.Span, $"{Quote(step)} gives the new value in SW, not the old one as in C");

    private string Describe(Symbol symbol) => symbol switch
    {
        ConstantSymbol => "a constant",
        VariableSymbol { IsArray: true } => "an array",
        VariableSymbol => "a variable",
        HostFunctionSymbol => "a function of the host",
        _ => tree.Language == Language.Pl0 && symbol.Type == TypeSymbol.None ? "a procedure" : "a function",
    };

    private static string Quote(Symbol symbol) => SourceExcerpt.Quote(symbol.Name);

    private string Quote(SyntaxNode node) => SourceExcerpt.Quote(tree.Source.Slice(node.Span));

    private string Where(Symbol symbol) =>
        symbol.Span.Length == 0 ? "by the host" : FormattableString.Invariant($"on line {tree.Source.LineOf(symbol.Span.Start)}");

    private string NameOf(TypeSymbol type) =>
        type == TypeSymbol.Real && tree.Language == Language.Sw ? "float" : type.ToString();

    private string WithArticle(TypeSymbol type) => (type == TypeSymbol.Integer ? "an " : "a ") + NameOf(type);

    private void Error(DiagnosticCode code, TextSpan span, FormattableString message) => Add(code, Severity.Error, span, message);

    private void Warning(DiagnosticCode code, TextSpan span, FormattableString message) => Add(code, Severity.Warning, span, message);

    private void Add(DiagnosticCode code, Severity severity, TextSpan span, FormattableString message)
    {
        if (!tree.Damage.Covers(span.Start))
            bag.Add(code, severity, span, message);
    }
}
