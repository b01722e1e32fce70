using CsCheck;
using Pl0.Tests.Fuzzing.Forging;
using Pl0.Tests.Generation;
using Pl0.Tests.Generation.Building;
using Pl0.Tests.Support;

namespace Pl0.Tests.Engines;

/// <summary>
/// A generated program's run keeps its position and its result when it moves to an edited copy of the program.
/// </summary>
public sealed class AdoptionAgreementTests
{
    private static readonly Engine[] Engines = [Engine.Compiled, Engine.Textbook, Engine.Interpreter];
    private static readonly GeneratorOptions Plain = new(Language.Pl0) { CallsHost = true, Work = 300 };

    [TestCase(false, 1)]
    [TestCase(true, 2)]
    public void ASavedRunMovesToAndFroBetweenShuffledDeclarations(bool isTyped, int formatVersion)
    {
        int ofThatVersion = 0, withReferences = 0;
        Specimen[] specimens = Specimen.Generate(Plain with { IsTyped = isTyped }, 16);
        Specimen.AssertAll(specimens, specimen =>
        {
            Random random = specimen.NewRandom();
            Pl0Script[] scripts = [specimen.Script, Compile(specimen.Program.Shuffled(random.Next())),
                Compile(specimen.Program.Shuffled(random.Next()))];
            Pl0Script[] images = [.. scripts.Select(script => GeneratedHost.Compiler.Load(script.ToImage()))];
            var input = new StringReader(specimen.Program.Input);
            Pl0Session session = scripts[0].NewRun().WithInput(input).Start();
            for (int turn = 0; session.Status == SessionStatus.Paused; turn++)
            {
                // As a host keeps saves across edits: it restores on the old script's image, and then adopts.
                byte[] saved = session.Save();
                Pl0Session old = images[turn % 3].NewRun().Restore(saved);
                Adoption adoption = scripts[(turn + 1) % 3].On(Engines[random.Next(3)]).WithInput(input).Adopt(old);
                if (!adoption.KeptPosition || adoption.LostVariables.Any(name => !name.StartsWith("added", StringComparison.Ordinal)))
                    return $"At {old.Location}, address {old.P}: kept {adoption.KeptPosition}, lost {string.Join(", ", adoption.LostVariables)}";

                session = adoption.Session;
                ofThatVersion += FileFields.VersionOf(saved) == formatVersion ? 1 : 0;
                withReferences += session.Frames.Any(frame => frame.Variables.Any(variable => variable.IsReference)) ? 1 : 0;
                session.Advance(random.Next(turn));
                for (int instructions = random.Next(40); instructions > 0; instructions--)
                    session.StepInstruction();
            }

            return Observation.Difference(specimen.Program.Expected, session, session.Fault, "Adopted again and again");
        });

        Assert.That(ofThatVersion, Is.GreaterThan(specimens.Length * 3), "saves of that format version");
        Assert.That(withReferences, Is.GreaterThan(specimens.Length / 2),
            "adoptions with a var parameter or an array parameter");
    }

    [Test]
    public void AWaitingSessionGoesOnWithTheEditedLiterals([Values] bool isTyped)
    {
        int changed = 0;
        Specimen[] specimens = Specimen.Generate(Plain with { IsTyped = isTyped, HasRequests = true }, 30);
        Specimen.AssertAll(specimens.Where(specimen => specimen.Program.Expected.Requests > 0), specimen =>
        {
            Random random = specimen.NewRandom();
            long moment = random.NextInt64(specimen.Program.Expected.Requests) + 1;
            GeneratedProgram edited = specimen.Program.Edited(new Dice(new PCG(1, (ulong)random.Next())), moment);
            if (edited.Expected.RanAway || GeneratedHost.Compiler.Compile(edited.Source) is not { Success: true } compilation)
                return null;

            var input = new StringReader(edited.Input);
            Pl0Run run = compilation.ToScript().On(Engines[random.Next(3)]).WithInput(input);
            Adoption adoption = null;
            Pl0Session AdoptOnce(Pl0Session session)
            {
                if (adoption is not null || session.Request.Id != moment)
                    return session;
                adoption = run.Adopt(session);
                return adoption.KeptPosition
                    ? adoption.Session
                    : throw new InvalidOperationException($"The position is lost at {session.Location}. The edit:\n{edited.Source}");
            }

            var host = new Conversation(edited, specimen.Script.NewRun().WithInput(input).Start()) { AtRequest = AdoptOnce };
            changed += edited.Expected.Output != specimen.Program.Expected.Output ? 1 : 0;
            return Observation.Difference(edited.Expected, host, $"Adopted at request {moment} into:\n{edited.Source}");
        });

        Assert.That(changed, Is.GreaterThan(specimens.Length / 10), "edits that changed the output");
    }

    private static Pl0Script Compile(GeneratedProgram program) => GeneratedHost.Compiler.Compile(program.Source).ToScript();
}
