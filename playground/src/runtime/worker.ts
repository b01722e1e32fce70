// Starts .NET, and answers the page's requests in their order.
import type { Calls, Reply, Request } from "./protocol.ts";

type Exports = Record<keyof Calls, (...args: unknown[]) => string> & {
  Open(text: string, language: string, dialect: string): void;
};

interface DotnetModule {
  dotnet: {
    create(): Promise<{ getAssemblyExports(name: string): Promise<{ Pl0: { Playground: { Exports: Exports } } }> }>;
  };
}

async function load(): Promise<Exports> {
  const { dotnet } = await import(new URL("_framework/dotnet.js", import.meta.url).href) as DotnetModule;
  const runtime = await dotnet.create();
  const { Pl0 } = await runtime.getAssemblyExports("Pl0.Playground");
  postMessage("loaded" satisfies Reply);
  return Pl0.Playground.Exports;
}

const loading = load();

async function answer({ id, source, call, args }: Request): Promise<Reply> {
  try {
    const exports = await loading;
    exports.Open(source.text, source.language, source.dialect.join());
    return { id, json: exports[call](...args) };
  } catch (error) {
    return { id, error: error instanceof Error ? error.message : String(error) };
  }
}

// Not onmessage: .NET takes a worker that has set it for one of its own threads, and never starts.
addEventListener("message", (event: MessageEvent<Request>) => {
  void answer(event.data).then(reply => { postMessage(reply); });
});
