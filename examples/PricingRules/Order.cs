namespace PricingRules;

internal enum Tier { Basic, Gold }

internal sealed record Line(string Sku, decimal Price, int Quantity);

internal sealed record Order(string Country, Tier Tier, IReadOnlyList<Line> Lines)
{
    /// <summary>What is wrong with an order that was read from JSON, by field.</summary>
    public Dictionary<string, string[]> Validate()
    {
        Dictionary<string, string[]> errors = [];
        if (Country.Length != 2 || !Country.All(char.IsAsciiLetterUpper))
            errors["country"] = ["A country is two capital letters, such as DE."];
        if (Lines.Count == 0)
            errors["lines"] = ["An order needs a line."];
        foreach ((int index, Line? line) in Lines.Index())
        {
            if (line is not { Price: >= 0 and <= 1_000_000_000, Quantity: > 0 })
                errors[$"lines[{index}]"] = ["A line needs a price from 0 to 1000000000, and a quantity of 1 or more."];
        }

        return errors;
    }
}
