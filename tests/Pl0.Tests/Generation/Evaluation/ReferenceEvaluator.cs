using System.Diagnostics;
using System.Globalization;
using System.Text;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Evaluation;

/// <summary>Runs a model by walking it, straight from the definition of the languages: the oracle for the compiler.</summary>
internal sealed class ReferenceEvaluator
{
    private const int MaxPassesOfOneLoop = 150;
    private const int MaxCallDepth = 40;

    private readonly ProgramModel _model;
    private readonly Language _language;
    private readonly Arithmetic _arithmetic;
    private readonly HashSet<object> _removed;
    private readonly StringBuilder _output = new();
    private readonly List<string> _input = [];

    // The removable statements under way, outermost first. A stop leaves them in place.
    private readonly List<Statement> _running = [];
    private Activation _frame;
    private int _work;
    private int _callDepth;
    private bool _afterNumber;

    private ReferenceEvaluator(ProgramModel model)
    {
        _model = model;
        _language = _model.Options.Language;
        _arithmetic = new Arithmetic(_model.Options);
        _removed = new HashSet<object>(_model.Removed, ReferenceEqualityComparer.Instance);
        _frame = new Activation(_model.Main, null, []);
    }

    private enum Flow
    {
        Next,
        Break,
        Continue,
        Return,
    }

    public static ReferenceResult Run(ProgramModel model) => new ReferenceEvaluator(model).Run();

    private static string Format(object value) => value switch
    {
        bool truth => truth ? "true" : "false",
        double real => real.ToString("F6", CultureInfo.InvariantCulture),
        _ => ((long)value).ToString(CultureInfo.InvariantCulture),
    };

    private static object Load(Place place, Cell cell) => Arithmetic.Convert(cell.Value, place.Type);

    private static void Store(Place place, Cell cell, object value)
    {
        value = Arithmetic.Convert(value, place.Type);
        cell.Value = place.Symbol.IsRetyped ? Arithmetic.Exactly(value) : value;
    }

    private ReferenceResult Run()
    {
        StopException stopped = null;
        try
        {
            Execute(_model.Main.Body);
        }
        catch (StopException stop)
        {
            stopped = stop;
        }

        var globals = _model.Main.Variables.Where(v => !v.IsRetyped).ToDictionary(v => v.Name, v => _frame[v].Select(cell => cell.Value).ToArray());
        Statement culprit = _work > _model.Options.Work ? _running.FirstOrDefault() : _running.LastOrDefault();
        return new ReferenceResult(string.Join(' ', _input), _input.Count, _work, _output.ToString(), globals, stopped?.Fault, culprit) { FaultsByOne = stopped is { IsByOne: true } };
    }

    private Flow Execute(Statement[] body)
    {
        foreach (Statement statement in body)
        {
            if (_removed.Contains(statement))
                continue;
            if (!statement.IsFixed)
                _running.Add(statement);
            Flow flow = Execute(statement);
            if (!statement.IsFixed)
                _running.RemoveAt(_running.Count - 1);
            if (flow != Flow.Next)
                return flow;
        }

        return Flow.Next;
    }

    private Flow Execute(Statement statement)
    {
        switch (statement)
        {
            case Assign(var target, var value):
                Store(target, Locate(target), Evaluate(value));
                break;
            case Perform(var action):
                Evaluate(action);
                break;
            case Read(var targets):
                foreach (Place target in targets)
                    Store(target, Locate(target), ReadValue(target.Type));
                break;
            case Write(var items):
                WriteLine(items);
                break;
            case SetResult(_, var value):
                _frame.Result = Evaluate(value);
                break;
            case Return(var value):
                if (value is not null)
                    _frame.Result = Arithmetic.Convert(Evaluate(value), _frame.Routine.Result ?? DataType.Integer);
                return Flow.Return;
            case Break:
                return Flow.Break;
            case Continue:
                return Flow.Continue;
            case Sequence(var body):
                return Execute(body);
            case If(var condition, var then, var otherwise):
                return Execute(Holds(condition) ? then : otherwise ?? []);
            case While loop:
                return Holds(loop.Condition) ? Loop(loop, loop.Body, () => Holds(loop.Condition)) : Flow.Next;
            case Repeat loop:
                return Loop(loop, loop.Body, () => Holds(loop.Condition) == (_language == Language.Sw));
            case For loop:
                return _language == Language.Sw ? CountToMovingBound(loop) : CountToFixedBound(loop);
            case Selection selection:
                return Select(selection);
            case Retype retype:
                return ExecuteRetyped(retype);
        }

        return Flow.Next;
    }

    private Flow Loop(Statement loop, Statement[] body, Func<bool> again)
    {
        int passes = 0;
        do
        {
            if (!loop.IsFixed && (++_work > _model.Options.Work || ++passes > MaxPassesOfOneLoop))
                throw new StopException(null);
            Flow flow = Execute(body);
            if (flow is Flow.Break or Flow.Return)
                return flow == Flow.Break ? Flow.Next : flow;
        }
        while (again());
        return Flow.Next;
    }

    private Flow CountToFixedBound(For loop)
    {
        Cell counter = Locate(loop.Counter);
        object first = Evaluate(loop.From);
        long bound = (long)Evaluate(loop.To);
        counter.Value = first;
        return Distance() < 0 ? Flow.Next : Loop(loop, loop.Body, () =>
        {
            if (Distance() <= 0)
                return false;
            counter.Value = (long)counter.Value + loop.Step;
            return true;
        });

        long Distance() => bound.CompareTo((long)counter.Value) * loop.Step;
    }

    private Flow CountToMovingBound(For loop)
    {
        var inRange = new Binary(loop.Counter, "<=", loop.To, DataType.Boolean);
        Execute(new Assign(loop.Counter, loop.From));
        return !Holds(inRange) ? Flow.Next : Loop(loop, loop.Body, () =>
        {
            Evaluate(new Increment(loop.Counter, 1));
            return Holds(inRange);
        });
    }

    private Flow Select(Selection selection)
    {
        long value = (long)Evaluate(selection.Value);
        Flow flow = Execute(selection.Arms.FirstOrDefault(arm => arm.Label == value).Body ?? selection.Default);
        return flow == Flow.Break ? Flow.Next : flow;
    }

    private Flow ExecuteRetyped(Retype retype)
    {
        Place before = new(retype.Variable, retype.Variable.Type), after = new(retype.Variable, retype.To);
        Execute(new Assign(after, before));
        Flow flow = Execute(retype.Body);
        return flow == Flow.Next ? Execute(new Assign(before, after)) : flow;
    }

    private bool Holds(Expression condition) => Arithmetic.IsTrue(Evaluate(condition));

    private object Evaluate(Expression expression) => expression switch
    {
        Literal literal => literal.Value,
        RoundCount => _model.Rounds,
        Place place => Load(place, Locate(place)),
        Unary(var op, var operand, _) => _arithmetic.Apply(op, Evaluate(operand)),
        Binary(var left, "and", var right, _) when _language == Language.Pl0 => Holds(left) && Holds(right),
        Binary(var left, "or", var right, _) when _language == Language.Pl0 => Holds(left) || Holds(right),
        Binary(var left, var op, var right, var type) => _arithmetic.Apply(Evaluate(left), op, Evaluate(right), type),
        Call call => Invoke(call),
        HostCall(var left, var right) => CallHost((long)Evaluate(left), (long)Evaluate(right)),
        Increment increment => Step(increment),
        _ => throw new UnreachableException(),
    };

    private Cell Locate(Place place)
    {
        long index = place.Index is null ? 0 : (long)Evaluate(place.Index);
        Cell[] cells = _frame[place.Symbol];
        return index >= 0 && index < cells.Length
            ? cells[index]
            : throw new StopException(FaultKind.IndexOutOfRange) { IsByOne = place.Index is not Literal && (index == -1 || index == cells.Length) };
    }

    private object Step(Increment increment)
    {
        Cell cell = Locate(increment.Target);
        object value = _arithmetic.Apply(Load(increment.Target, cell), "+", increment.Step, increment.Type);
        Store(increment.Target, cell, value);
        return value;
    }

    private object Invoke(Call call)
    {
        Cell[] arguments = [.. call.Routine.Parameters.Zip(call.Arguments, (parameter, argument) =>
            parameter.IsReference ? Locate((Place)argument) : new Cell(Arithmetic.Convert(Evaluate(argument), parameter.Type)))];
        if (++_work > _model.Options.Work || ++_callDepth > MaxCallDepth)
            throw new StopException(null);

        Activation caller = _frame, callee = _frame = new Activation(call.Routine, caller.Of(call.Routine.Parent), arguments);
        Execute(call.Routine.Body);
        _frame = caller;
        _callDepth--;
        return callee.Result;
    }

    private static long CallHost(long left, long right)
    {
        try
        {
            return GeneratedProgram.HostFunction(left, right);
        }
        catch (InvalidOperationException)
        {
            throw new StopException(FaultKind.HostError);
        }
    }

    private object ReadValue(DataType type)
    {
        if (_input.Count == _model.Input.Count)
        {
            if (_model.Input.Garbage is null)
                throw new StopException(FaultKind.EndOfInput);
            _input.Add(_model.Input.Garbage);
            throw new StopException(FaultKind.InvalidInput);
        }

        object value = _model.Input.ValueAt(_input.Count, type);
        _input.Add(Format(value));
        return value;
    }

    private void WriteLine(Expression[] items)
    {
        foreach (Expression item in items)
        {
            if (item is Text text)
            {
                _output.Append(text.Value);
                _afterNumber = false;
                continue;
            }

            string value = Format(Evaluate(item));
            _output.Append(_afterNumber ? " " : "").Append(value);
            _afterNumber = true;
            if (_language == Language.Tiny)
                EndLine();
        }

        if (_language != Language.Tiny)
            EndLine();
    }

    private void EndLine()
    {
        _output.Append('\n');
        _afterNumber = false;
    }
}
