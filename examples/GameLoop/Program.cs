using GameLoop;
using Pl0;

string source = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "villager.pl0"));
Game game = Game.New(Game.Compiler.Compile(source, "villager.pl0").ToScript(), population: 10_000);
Play(frames: 4);

// Call runs a handler to its end at once. The villager goes on waiting for whatever it waited for.
Console.WriteLine("The first villager hits the last thousand, and the player talks to every tenth.");
foreach (Villager villager in game.Villagers.TakeLast(1000))
    villager.Mind.Call("onHit", game.Villagers[0], 30);

// Begin starts a handler that runs in the frames to come, and can itself wait.
foreach (Villager villager in game.Villagers.Where((_, i) => i % 10 == 0))
    villager.Mind.Begin("onTalk");
Play(frames: 1);

byte[] saved = game.Save();
Console.WriteLine($"The game is saved while {WaitingFor("wait")} wait and {WaitingFor("ask")} are in a conversation.");

// An update corrects a word, adds a variable, and rewrites a handler.
Pl0Script edited = Game.Compiler.Compile(source
    .Replace("wether", "weather")
    .Replace("var health", "var bruises, health")
    .Replace("write('Ouch!')", "bruises++; write('Ouch! I am down to ', health, '.')"), "villager.pl0").ToScript();

game = Game.Load(saved);
Console.WriteLine($"It is loaded after an edit of the script, and {game.Adopt(edited)} keep their place.");
Play(frames: 3);

Console.WriteLine("The second villager hits the last two thousand.");
foreach (Villager villager in game.Villagers.TakeLast(2000))
    villager.Mind.Call("onHit", game.Villagers[1], 70);
Play(frames: 7);

Console.WriteLine($"{WaitingFor("wait")} live on.");

void Play(int frames)
{
    List<string> said = [];
    for (int i = 0; i < frames; i++)
        said.AddRange(game.Update());

    Console.WriteLine($"Up to frame {game.Frame}:");
    foreach ((string line, int count) in said.CountBy(line => line).OrderBy(each => each.Key, StringComparer.Ordinal))
        Console.WriteLine($"{count,8} x {line}");
    foreach (Villager villager in game.Villagers.Where(each => each.Mind.Fault is not null))
        Console.WriteLine($"{villager.Name} has stopped: {villager.Mind.Fault}");
}

int WaitingFor(string request) =>
    game.Villagers.Count(each => each.Mind.Status == SessionStatus.WaitingForHost && each.Mind.Request.Name == request);
