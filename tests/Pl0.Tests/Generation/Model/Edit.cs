namespace Pl0.Tests.Generation.Model;

/// <summary>A change to a program's text that a run can be moved across.</summary>
/// <param name="Seed">Decides the new order of the declarations, and which unused ones are added.</param>
/// <param name="Literals">The new values of some literals, by identity.</param>
/// <param name="AtRequest">The request at which the run moves to the new text. Until then the literals have their old
/// values.</param>
internal sealed record Edit(int Seed, IReadOnlyDictionary<Literal, Literal> Literals, long AtRequest)
{
    public Literal Apply(Literal literal) => Literals.GetValueOrDefault(literal, literal);
}
