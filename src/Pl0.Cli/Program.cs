using System.CommandLine;

return new RootCommand("Runs, checks, lists, traces and builds PL/0, SW and TINY programs.").Parse(args).Invoke();
