using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Workflows;

HostApplicationBuilder builder = Host.CreateApplicationBuilder();
builder.Logging
    .SetMinimumLevel(args is ["silo", _] ? LogLevel.Warning : LogLevel.Error)
    .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

switch (args)
{
    case []:
        builder.UseOrleans(silo => silo.UseMemory());
        break;
    case ["silo", string redis]:
        builder.UseOrleans(silo => silo.UseRedis(redis));
        break;
    case ["demo", string redis]:
        builder.UseOrleansClient(client => client.UseRedis(redis));
        break;
    default:
        Console.Error.WriteLine("""
            Usage: Workflows                  runs the demo on one silo in memory
                   Workflows silo HOST:PORT   adds a silo to the cluster that this Redis server holds
                   Workflows demo HOST:PORT   runs the demo on that cluster
            """);
        return 2;
}

using IHost host = builder.Build();
await host.StartAsync();
if (args is ["silo", _])
{
    Console.WriteLine($"Silo {host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress} is running.");
    await host.WaitForShutdownAsync();
}
else
{
    using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
    await new Demo(host.Services.GetRequiredService<IGrainFactory>(), patience.Token).Run();
    await host.StopAsync();
}

return 0;
