using System.Diagnostics;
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
    private readonly ReferenceIO _io;
    private readonly List<string> _dialogue = [];

    // The host's calls and handlers under way, outermost first.
    private readonly List<HostEvent> _events = [];

    // The removable statements under way, outermost first. A stop leaves them in place.
    private readonly List<Statement> _running = [];
    private Activation _frame;
    private int _work;
    private int _callDepth;
    private long _requests;

    private ReferenceEvaluator(ProgramModel model)
    {
        _model = model;
        _language = _model.Options.Language;
        _arithmetic = new Arithmetic(_model.Options);
        _io = new ReferenceIO(_model);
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
        return new ReferenceResult(_io.Input, _io.Reads, _work, _io.Output, globals, stopped?.Fault, culprit)
        {
            FaultsByOne = stopped is { IsByOne: true },
            Dialogue = _dialogue,
            Requests = _requests,
        };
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
            case Update(var target, var op, var value):
                Cell cell = Locate(target);
                DataType type = target.Type == DataType.Char ? DataType.Integer : target.Type;
                Store(target, cell, _arithmetic.Apply(cell.Value, op, value is null ? 1L : Evaluate(value), type));
                break;
            case Perform(var action):
                Evaluate(action);
                break;
            case Read(var targets):
                foreach (Place target in targets)
                    Store(target, Locate(target), _io.Read(target.Type));
                break;
            case Write(var items):
                WriteLine(items);
                break;
            case SetResult(_, var value):
                _frame.Result = Arithmetic.Convert(Evaluate(value), _frame.Routine.Result.Value);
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
                return Loop(loop, loop.Body, () => Holds(loop.Condition) != loop.IsUntil);
            case For loop when _language == Language.Sw:
                return CountToMovingBound(loop);
            case For(var counter, var from, var to, var step, var body):
                return CountToFixedBound(new SteppedFor(counter, from, to, Literal.Of(step), StepComesFirst: false, body));
            case SteppedFor loop:
                return CountToFixedBound(loop);
            case ForEach loop:
                return GoThrough(loop);
            case Case(var selector, var arms, var otherwise):
                object selected = Evaluate(selector);
                return Execute(arms.FirstOrDefault(arm => IsAmong(selected, arm.Labels)).Body ?? otherwise ?? []);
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

    private Flow CountToFixedBound(SteppedFor loop)
    {
        Cell counter = Locate(loop.Counter);
        object first = Evaluate(loop.From);
        long step = loop.StepComesFirst ? Step() : 0, bound = (long)Evaluate(loop.To);
        step = loop.StepComesFirst ? step : Step();
        counter.Value = first;
        return IsPast((long)first) ? Flow.Next : Loop(loop, loop.Body, () =>
        {
            if (IsPast((Int128)(long)counter.Value + step))
                return false;
            counter.Value = (long)counter.Value + step;
            return true;
        });

        long Step() =>
            (long)Evaluate(loop.Step) is not 0 and var value ? value : throw new StopException(FaultKind.InvalidArgument);
        bool IsPast(Int128 value) => step > 0 ? value > bound : value < bound;
    }

    private Flow GoThrough(ForEach loop)
    {
        object source = Evaluate(loop.Source);
        Cell[] elements = source is string text ? [.. text.Select(each => new Cell(each))] : (Cell[])source;
        int next = 0;
        return TakeNext() ? Loop(loop, loop.Body, TakeNext) : Flow.Next;

        bool TakeNext()
        {
            if (next < elements.Length)
                Locate(loop.Variable).Value = elements[next].Value;
            return next++ < elements.Length;
        }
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
        Literal literal => (_requests >= _model.Edit?.AtRequest ? _model.Edit.Apply(literal) : literal).Value,
        RoundCount => _model.Rounds,
        Place place => Load(place, Locate(place)),
        Unary(var op, var operand, _) => _arithmetic.Apply(op, Evaluate(operand)),
        Binary(var left, "and", var right, _) when _language == Language.Pl0 => Holds(left) && Holds(right),
        Binary(var left, "or", var right, _) when _language == Language.Pl0 => Holds(left) || Holds(right),
        Binary(var left, var op, var right, var type) => _arithmetic.Apply(Evaluate(left), op, Evaluate(right), type),
        Call call => Invoke(call),
        WholeArray(var array) => _frame[array],
        CharAt(var text, var index) => CharOf((string)Evaluate(text), index),
        BuiltIn(var name, var arguments, var type) =>
            new BuiltIns(_arithmetic).Apply(name, [.. arguments.Select(Evaluate)], type),
        Membership(var value, var members) => IsAmong(Evaluate(value), members),
        HostCall call => CallHost(call),
        Request request => Ask(request),
        Increment increment => Step(increment),
        _ => throw new UnreachableException(),
    };

    private Cell Locate(Place place)
    {
        Cell[] cells = _frame[place.Symbol];
        int cell = 0;
        foreach ((Expression expression, Dimension declared) in place.Indexes.Zip(place.Symbol.Dimensions))
        {
            Dimension each = place.Symbol.IsArrayParameter ? new Dimension(0, cells.Length - 1) : declared;
            cell = (cell * each.Length) + PlaceIn(each, expression);
        }

        return cells[cell];
    }

    private int PlaceIn(Dimension dimension, Expression expression)
    {
        long index = (long)Evaluate(expression);
        bool isByOne = expression is not Literal && (index == dimension.Low - 1 || index == dimension.High + 1);
        return index >= dimension.Low && index <= dimension.High
            ? (int)(index - dimension.Low)
            : throw new StopException(FaultKind.IndexOutOfRange) { IsByOne = isByOne };
    }

    private char CharOf(string text, Expression index) => text[PlaceIn(new Dimension(0, text.Length - 1), index)];

    private bool IsAmong(object value, Choice[] choices) => choices.Any(choice =>
        _arithmetic.Apply(value, ">=", Evaluate(choice.First), DataType.Boolean) is true
        && _arithmetic.Apply(value, "<=", Evaluate(choice.Last ?? choice.First), DataType.Boolean) is true);

    private object Step(Increment increment)
    {
        Cell cell = Locate(increment.Target);
        object value = _arithmetic.Apply(Load(increment.Target, cell), "+", increment.Step, increment.Type);
        Store(increment.Target, cell, value);
        return value;
    }

    private object Invoke(Call call) => Invoke(call.Routine, [.. call.Routine.Parameters.Zip(call.Arguments, (parameter, argument) =>
        parameter.IsArray ? (Cell[])Evaluate(argument)
        : parameter.IsReference ? [Locate((Place)argument)]
        : [new Cell(Arithmetic.Convert(Evaluate(argument), parameter.Type))])]);

    private object Invoke(RoutineModel routine, Cell[][] arguments)
    {
        if (++_work > _model.Options.Work || ++_callDepth > MaxCallDepth)
            throw new StopException(null);

        Activation caller = _frame, callee = _frame = new Activation(routine, caller.Of(routine.Parent), arguments);
        Execute(routine.Body);
        _frame = caller;
        _callDepth--;
        return callee.Result;
    }

    private object CallHost(HostCall call)
    {
        // Where a function takes an integer, so does its result; any other number that it takes is a decimal.
        DataType number = call.Type == DataType.Integer ? DataType.Integer : DataType.Decimal;
        object[] arguments = [.. call.Arguments.Select(argument => Arithmetic.Convert(Evaluate(argument), number))];
        try
        {
            return GeneratedHost.Call(call.Name, arguments);
        }
        catch (InvalidOperationException)
        {
            throw new StopException(FaultKind.HostError);
        }
    }

    private object Ask(Request request)
    {
        object argument = Arithmetic.Convert(Evaluate(request.Argument), request.Type);
        if (_events is [.., { IsBegun: false }])
            throw new StopException(FaultKind.HostError);

        long id = ++_requests;
        _dialogue.Add(GeneratedHost.Line($"{id} {request.Name}", argument));
        foreach (HostEvent each in _model.EventsAt(id, _events.Count))
            _dialogue.Add(GeneratedHost.Line(each.Routine, Handle(each)));
        return GeneratedHost.Answer(request.Name, id, argument);
    }

    // Gives the routine's result or its fault. What it interrupted goes on in either case.
    private object Handle(HostEvent hostEvent)
    {
        (Activation frame, int callDepth, int running) = (_frame, _callDepth, _running.Count);
        RoutineModel routine = _model.Main.Routines.Single(each => each.Name == hostEvent.Routine);
        _events.Add(hostEvent);
        try
        {
            object result = Invoke(routine, [.. hostEvent.Arguments.Select(argument => new[] { new Cell(argument) })]);
            return hostEvent.IsFunction ? result : null;
        }
        catch (StopException stop) when (stop.Fault is not null)
        {
            (_frame, _callDepth) = (frame, callDepth);
            _running.RemoveRange(running, _running.Count - running);
            return stop.Fault;
        }
        finally
        {
            _events.RemoveAt(_events.Count - 1);
        }
    }

    private void WriteLine(Expression[] items)
    {
        foreach (Expression item in items)
        {
            _io.Write(Evaluate(item));
            if (_language == Language.Tiny)
                _io.EndLine();
        }

        if (_language != Language.Tiny)
            _io.EndLine();
    }
}
